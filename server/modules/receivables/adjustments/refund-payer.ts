import { z } from 'zod';
import { credit } from '#modules/ledger/index.ts';
import type { Work } from '#platform/work.ts';
import { lesser, positiveMoneySchema, subtract, total, ZERO, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { idSchema, textSchema } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { recordWithdrawal } from '../allocations.ts';
import { enterDocument } from '../enter-document.ts';
import { lockPayer } from '../payer-accounts.ts';
import { lockPayerInScope } from '../reach.ts';
import { refundSeries } from '../series.ts';
import { MONEY_KINDS } from '../tables.ts';
import { auditPosting, type PostedDocument } from './audit-posting.ts';

export const payoutSchema = z.object({
  paidFrom: z.enum(['bank', 'main-cash']),
  /** The number of the cheque, transfer or voucher. */
  reference: textSchema(60),
});

export const refundSchema = payoutSchema.extend({
  payerId: idSchema,
  amount: positiveMoneySchema,
  reason: textSchema(200),
});

type Refund = z.output<typeof refundSchema>;

interface UnusedCredit {
  id: string;
  amount: Money;
}

/** The payer's own money that no charge has used, latest first. */
export function unusedMoneyOf(work: Work, payerId: string): Promise<UnusedCredit[]> {
  return work.db
    .selectFrom('payerDocuments')
    .select(['id', 'unapplied as amount'])
    .where('payerId', '=', payerId)
    .where('unapplied', '>', ZERO)
    .where('kind', 'in', MONEY_KINDS)
    .orderBy('seq', 'desc')
    .execute();
}

/** Pays back all or part of a credit balance. */
export async function refundPayer(work: Work, refund: Refund): Promise<PostedDocument> {
  await lockPayerInScope(work, refund.payerId);
  const unused = await unusedMoneyOf(work, refund.payerId);
  const most = total(unused);
  if (refund.amount > most)
    throw refuse('receivables.refund-exceeds', { most: work.formats.money(most) }, 'amount');

  let left = refund.amount;
  const taken = unused.map(({ id, amount }) => {
    const part = lesser(left, amount);
    left = subtract(left, part);
    return { id, amount: part };
  });
  return payOut(
    work,
    refund,
    taken.filter(({ amount }) => amount > 0),
  );
}

/** Posts one refund out of the unapplied parts of these credits. */
export async function payOut(
  work: Work,
  { payerId, paidFrom, reference, reason }: Omit<Refund, 'amount'>,
  credits: readonly UnusedCredit[],
): Promise<PostedDocument> {
  const amount = total(credits);
  const refund = await enterDocument(work, await lockPayer(work, payerId), {
    kind: 'refund',
    series: refundSeries,
    date: work.today,
    narration: t('receivables.refund-narration', { reason, reference }),
    amount,
    otherSide: [credit(paidFrom, amount, reference)],
  });
  for (const part of credits)
    await recordWithdrawal(work, part.id, { id: refund.id, amount: part.amount, date: work.today });
  return auditPosting(work, refund, { payerId, amount, reason });
}
