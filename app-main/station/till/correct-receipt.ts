import { total, type Money } from '#shared/money.ts';
import { found, refuse } from '#shared/refusal.ts';
import type { Receipt } from '#shared/till/documents.ts';
import { cancellationSlip, receiptSlip } from '#shared/till/receipt-slips.ts';
import { cashIn } from '#shared/till/shift-summary.ts';
import { assertPermitted } from '../procedures.ts';
import type { Credentials } from '../sessions.ts';
import { openShiftOf, ownShift, printAndSend, stamp, type Printout, type Till } from './till.ts';

const MAX_LISTED = 10;

export interface ListedReceipt extends Pick<Receipt, 'id' | 'number' | 'at' | 'paidBy'> {
  amount: Money;
  copies: number;
  cancelled: boolean;
  inOpenShift: boolean;
}

function receiptOf({ journal }: Till, id: string): Receipt {
  const document = journal.find(id);
  return found(document?.kind === 'receipt' ? document : undefined);
}

export function listReceipts({ journal }: Till, typed: string): ListedReceipt[] {
  const shift = openShiftOf(journal);
  return journal
    .recentReceipts(typed, MAX_LISTED)
    .map(({ id, number, at, paidBy, tenders, shiftId }) => ({
      id,
      number,
      at,
      paidBy,
      amount: total(tenders),
      copies: journal.countAbout(id, 'reprint'),
      cancelled: journal.countAbout(id, 'cancellation') > 0,
      inOpenShift: shiftId === shift?.shiftId,
    }));
}

/** Every print after the first is a copy, even when the first jammed: the till cannot know. */
export async function reprintReceipt(till: Till, receiptId: string): Promise<Printout> {
  const { journal } = till;
  const receipt = receiptOf(till, receiptId);
  const copy = journal.countAbout(receiptId, 'reprint') + 1;
  journal.append({ kind: 'reprint', ...stamp(till, ownShift(till).shiftId), receiptId, copy });
  const printout = await printAndSend(
    till,
    receipt.number,
    receiptSlip(till.counter, receipt, {
      copy,
      cancelled: journal.countAbout(receiptId, 'cancellation') > 0,
    }),
  );
  if (receiptId === journal.last('receipt')?.id)
    till.station.cache.set('printedReceiptId', receiptId);
  return printout;
}

export async function cancelReceipt(
  till: Till,
  input: { receiptId: string; reason: string; supervisor: Credentials },
): Promise<Printout> {
  const { station, journal } = till;
  const { receiptId, reason } = input;
  const supervisor = await station.sessions.witness(input.supervisor);
  if (supervisor.id === till.user.id) throw refuse('till.own-shift', {}, 'login');
  assertPermitted(station, supervisor, 'till.supervise');

  const { shiftId } = ownShift(till);
  const receipt = receiptOf(till, receiptId);
  if (receipt.shiftId !== shiftId) throw refuse('till.other-shift');
  if (journal.countAbout(receiptId, 'cancellation') > 0)
    throw refuse('till.already-cancelled', { number: receipt.number });
  const cancellation = journal.append(
    {
      kind: 'cancellation',
      ...stamp(till, shiftId),
      receiptId,
      reason,
      supervisor: { id: supervisor.id, name: supervisor.name },
    },
    receipt.payer?.id,
  );
  return printAndSend(
    till,
    receipt.number,
    cancellationSlip(till.counter, cancellation, receipt),
    cashIn(receipt.tenders) > 0,
  );
}
