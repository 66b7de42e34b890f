import { sql } from 'kysely';
import { assertInScope } from '#platform/access/scope.ts';
import { audit } from '#platform/audit/audit.ts';
import { findRecord, getRecord, type RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { refuse } from '#shared/refusal.ts';
import { tillDocumentSchema, type Receipt } from '#shared/till/documents.ts';
import { receiptSlip } from '#shared/till/receipt-slips.ts';
import type { Slip } from '#shared/till/slip.ts';

/** The receipt as its till signed it. */
export async function signedReceiptOf(work: Work, receipt: RowOf<'receipts'>): Promise<Receipt> {
  const document = tillDocumentSchema.parse(
    JSON.parse((await getRecord(work, 'tillDocuments', receipt.tillDocumentId)).body),
  );
  if (document.kind !== 'receipt') throw refuse('cashiering.unreadable');
  return document;
}

export async function countCopy(work: Work, id: string): Promise<RowOf<'receipts'>> {
  await work.db
    .updateTable('receipts')
    .set({ copies: sql`copies + 1` })
    .where('id', '=', id)
    .execute();
  const receipt = await findRecord(work, 'receipts', id);
  if (!receipt) throw refuse('cashiering.receipt-missing');
  await audit(work, {
    kind: 'receipt',
    id,
    label: receipt.number,
    action: 'reprinted',
    after: { copies: receipt.copies },
  });
  return receipt;
}

/** A copy for the cash office, marked and counted like one from a till. */
export async function copyReceipt(work: Work, id: string): Promise<{ number: string; slip: Slip }> {
  const shift = await getRecord(work, 'shifts', (await getRecord(work, 'receipts', id)).shiftId);
  assertInScope(work, shift.campusId);
  const receipt = await countCopy(work, id);
  const counter = {
    institution: work.institution,
    tillName: (await getRecord(work, 'workstations', shift.workstationId)).name,
  };
  return {
    number: receipt.number,
    slip: receiptSlip(counter, await signedReceiptOf(work, receipt), {
      copy: receipt.copies,
      cancelled: receipt.status === 'cancelled',
    }),
  };
}
