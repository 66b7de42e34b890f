import type { AccountRole, Line } from '#modules/ledger/index.ts';
import { getRecord, type RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import type { TenderKind } from '#shared/till/documents.ts';

export const TENDER_ACCOUNTS: Record<Exclude<TenderKind, 'cash'>, AccountRole> = {
  'mobile-money': 'mobile-money',
  'bank-slip': 'bank',
  cheque: 'cheques',
  card: 'card-clearing',
};

/** Where a tender's money is now: a cheque moves to the bank when it is banked. */
export async function accountHolding(
  work: Work,
  tender: RowOf<'receiptTenders'>,
  cashAccount: AccountRole,
): Promise<Line['account']> {
  if (tender.kind === 'cash') return cashAccount;
  return tender.bankingId
    ? { id: (await getRecord(work, 'bankings', tender.bankingId)).accountId }
    : TENDER_ACCOUNTS[tender.kind];
}

export function tendersOf(work: Work, receiptId: string): Promise<RowOf<'receiptTenders'>[]> {
  return work.db
    .selectFrom('receiptTenders')
    .selectAll()
    .where('receiptId', '=', receiptId)
    .orderBy('position')
    .execute();
}
