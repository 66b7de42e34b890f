import { debit } from '#modules/ledger/index.ts';
import { assertInScope } from '#platform/access/scope.ts';
import { audit } from '#platform/audit/audit.ts';
import { getRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { refuse } from '#shared/refusal.ts';
import { closeExceptions } from '../exceptions/raise-exception.ts';
import { lockSupervisedShift } from '../shifts/supervise-shift.ts';
import { signedReceiptOf } from './copy-receipt.ts';
import { bookAsPrinted, bookToPayer, recordSale } from './post-receipt.ts';

/** Moves a receipt out of suspense: to the payer who is named, or else as it was printed. */
export async function releaseFromSuspense(
  work: Work,
  { id, payerId, reason }: { id: string; payerId: string | null; reason: string },
): Promise<void> {
  const shift = await lockSupervisedShift(work, (await getRecord(work, 'receipts', id)).shiftId);
  const receipt = await getRecord(work, 'receipts', id);
  if (receipt.status !== 'suspense')
    throw refuse('cashiering.not-in-suspense', { number: receipt.number });
  if (payerId)
    assertInScope(
      work,
      (await getRecord(work, 'payerAccounts', payerId, 'payerId')).campusId,
      'payerId',
    );

  const signed = await signedReceiptOf(work, receipt);
  const booking = {
    source: { kind: 'receipt', id, number: receipt.number },
    date: work.today,
    campusId: shift.campusId,
    debits: [debit('suspense', receipt.amount)],
  };
  const booked = await (payerId
    ? bookToPayer(work, signed, payerId, booking)
    : bookAsPrinted(work, signed, booking));
  if (!booked) throw refuse('cashiering.name-payer', {}, 'payerId');

  await work.db
    .updateTable('receipts')
    .set({ status: 'posted', payerId: booked.payerId, payerDocumentId: booked.payerDocumentId })
    .where('id', '=', id)
    .execute();
  await recordSale(work, id, booked.sold);
  await closeExceptions(work, { column: 'receiptId', id }, reason);
  await audit(work, {
    kind: 'receipt',
    id,
    label: receipt.number,
    action: 'released',
    after: { payerId: booked.payerId, reason },
  });
}
