import { assertInScope } from '#platform/access/scope.ts';
import { getRecord, type RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { lockPayer, type Payer } from './payer-accounts.ts';

export type PayerDocument = RowOf<'payerDocuments'>;

export async function reachPayer(work: Work, id: string): Promise<Payer> {
  const payer = await getRecord(work, 'payerAccounts', id, 'payerId');
  assertInScope(work, payer.campusId);
  return payer;
}

export async function lockPayerInScope(work: Work, id: string): Promise<Payer> {
  const payer = await lockPayer(work, id);
  assertInScope(work, payer.campusId);
  return payer;
}

/**
 * A document with the campus that it was posted to. A sponsor belongs to no campus, so its
 * documents are reached by those who work where they were posted.
 */
export async function reachDocument(
  work: Work,
  id: string,
): Promise<PayerDocument & { payer: Payer; campusId: string | null; entryNumber: string }> {
  const document = await getRecord(work, 'payerDocuments', id);
  const payer = await getRecord(work, 'payerAccounts', document.payerId);
  const { campusId, number } = await getRecord(work, 'journalEntries', document.entryId);
  assertInScope(work, payer.campusId ?? campusId);
  return { ...document, payer, campusId, entryNumber: number };
}
