import { debit, post, type Line } from '#modules/ledger/index.ts';
import { withdrawCredit } from '#modules/receivables/index.ts';
import type { RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import type { Day } from '#shared/dates.ts';
import { negate, split, total, ZERO } from '#shared/money.ts';

interface TakingBack {
  kind: 'cancellation' | 'bounced-cheque';
  date: Day;
  narration: string;
  campusId: string;
  /** Where the money leaves from. */
  credits: Line[];
}

/** Takes money back from wherever the receipt put it: the payer's account, income, or suspense. */
export async function takeBack(
  work: Work,
  receipt: RowOf<'receipts'>,
  { kind, credits, ...heading }: TakingBack,
): Promise<void> {
  const posting = {
    ...heading,
    source: { kind: 'receipt', id: receipt.id, number: receipt.number },
    mustPost: true,
  };
  if (receipt.payerDocumentId) {
    await withdrawCredit(work, { ...posting, kind, credits, creditId: receipt.payerDocumentId });
    return;
  }
  const amount = negate(total(credits));
  const sold = await work.db
    .selectFrom('saleLines')
    .select(['accountId', 'amount'])
    .where('receiptId', '=', receipt.id)
    .orderBy('position')
    .execute();
  const shares =
    sold.length > 0
      ? split(
          amount,
          sold.map((line) => line.amount),
        )
      : [];
  const debits =
    sold.length > 0
      ? sold.map(({ accountId }, index) => debit({ id: accountId }, shares[index] ?? ZERO))
      : [debit('suspense', amount)];
  await post(work, { ...posting, lines: [...debits, ...credits] });
}
