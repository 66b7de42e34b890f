import { assertInScope } from '#platform/access/scope.ts';
import { pdfFacts, pdfSignatures, pdfTable } from '#platform/documents/blocks.ts';
import { letterheadPdf } from '#platform/documents/letterhead.ts';
import { getRecord, type RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { add, type Money } from '#shared/money.ts';
import type { FileContent } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { cashToBank } from './bank-shifts.ts';

export interface BankingPage extends RowOf<'bankings'> {
  account: string;
  /** Each shift's cash, then each cheque. */
  items: {
    kind: 'shift' | 'receipt';
    id: string;
    number: string;
    description: string;
    amount: Money;
  }[];
}

export async function bankingPage(work: Work, { id }: { id: string }): Promise<BankingPage> {
  const banking = await getRecord(work, 'bankings', id);
  assertInScope(work, banking.campusId);
  const account = await getRecord(work, 'accounts', banking.accountId);
  const shifts = await work.db
    .selectFrom('shifts')
    .selectAll()
    .where('bankingId', '=', id)
    .orderBy('date')
    .orderBy('number')
    .execute();
  const cheques = await work.db
    .selectFrom('shifts')
    .innerJoin('receipts', 'receipts.shiftId', 'shifts.id')
    .innerJoin('receiptTenders as tender', 'tender.receiptId', 'receipts.id')
    .select([
      'receipts.id',
      'receipts.number',
      'receipts.paidBy',
      'tender.reference',
      'tender.amount',
    ])
    .where('shifts.bankingId', '=', id)
    .where('tender.bankingId', '=', id)
    .orderBy('receipts.number')
    .execute();
  return {
    ...banking,
    account: `${account.code} ${account.name}`,
    items: [
      ...shifts.map((shift) => ({
        kind: 'shift' as const,
        id: shift.id,
        number: shift.number,
        amount: cashToBank(shift),
        description: t('cashiering.cash-of', {
          cashier: shift.cashierName,
          date: work.formats.day(shift.date),
        }),
      })),
      ...cheques.map(({ paidBy, reference, ...cheque }) => ({
        ...cheque,
        kind: 'receipt' as const,
        description: t('cashiering.cheque-of', { reference: reference ?? '', payer: paidBy }),
      })),
    ],
  };
}

export async function bankingSlipPdf(work: Work, input: { id: string }): Promise<FileContent> {
  const { number, date, account, reference, cash, cheques, items, madeBy } = await bankingPage(
    work,
    input,
  );
  const { money, day, country } = work.formats;
  const content = [
    pdfFacts([
      [t('field.date'), day(date)],
      [t('field.bank-account'), account],
      [t('field.reference'), reference],
      [t('tender.cash'), money(cash)],
      [t('field.cheques'), money(cheques)],
      [t('field.made-by'), madeBy],
    ]),
    pdfTable({
      columns: [
        { title: t('field.number') },
        { title: t('field.description'), grow: true },
        { title: country.currency, right: true },
      ],
      rows: items.map((item) => [item.number, item.description, money(item.amount)]),
      total: [t('word.total'), '', money(add(cash, cheques))],
    }),
    pdfSignatures(t('field.made-by'), t('cashiering.paid-in-by'), t('cashiering.teller')),
  ];
  return letterheadPdf(work, {
    name: number,
    pages: [{ title: t('record.banking'), subtitle: number, content }],
  });
}
