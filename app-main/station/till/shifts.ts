import { newId } from '#shared/ids.ts';
import type { Money } from '#shared/money.ts';
import { found, refuse } from '#shared/refusal.ts';
import type { Count } from '#shared/till/documents.ts';
import { shiftNumber } from '#shared/till/number-receipt.ts';
import { cashDropSlip, shiftSlip } from '#shared/till/shift-slips.ts';
import { summariseShift } from '#shared/till/shift-summary.ts';
import type { Slip } from '#shared/till/slip.ts';
import { assertPermitted } from '../procedures.ts';
import {
  assertNotQuarantined,
  openShiftOf,
  ownShift,
  printAndSend,
  stamp,
  type Printout,
  type Till,
} from './till.ts';

const DELIVER_CLOSE_MILLISECONDS = 2500;

export function openShift(till: Till, float: Money): void {
  const { journal, identity, station } = till;
  assertNotQuarantined(till);
  const open = openShiftOf(journal);
  if (open) throw refuse('till.shift-is-open', { name: open.user.name });
  const id = newId();
  journal.append({
    kind: 'shift-opened',
    ...stamp(till, id, id),
    number: shiftNumber(identity.workstation.code, journal.count('shift-opened') + 1),
    float,
  });
  station.sync.soon();
}

/** The amount is not held against the expected cash: a refusal would give that figure away. */
export async function dropCash(
  till: Till,
  { id, amount, reference }: { id: string; amount: Money; reference: string | null },
): Promise<Printout> {
  const shift = ownShift(till);
  const earlier = till.journal.find(id);
  const drop =
    earlier?.kind === 'cash-drop'
      ? earlier
      : till.journal.append({
          kind: 'cash-drop',
          ...stamp(till, shift.shiftId, id),
          amount,
          reference,
        });
  return printAndSend(till, shift.number, cashDropSlip(till.counter, drop), !earlier);
}

/** The X report of the open shift, or else the Z report of the last. A cashier's own X is blind. */
export function latestShiftReport(till: Till): { name: string; slip: Slip } {
  const { journal, station } = till;
  const opening = found(journal.last('shift-opened'));
  const summary = summariseShift(journal.ofShift(opening));
  const own = opening.user.id === till.user.id;
  const blind = !summary.closing && (own || !till.user.grants['till.supervise']);
  const outstanding =
    station.sync.status().unsent + (station.sync.status().unposted[opening.shiftId] ?? 0);
  return { name: opening.number, slip: shiftSlip(till.counter, summary, { blind, outstanding }) };
}

export function printShiftReport(till: Till): Promise<Printout> {
  const { name, slip } = latestShiftReport(till);
  return printAndSend(till, name, slip);
}

/** Any count is accepted. The Z report is provisional unless the server takes the close in time. */
export async function closeShift(till: Till, counts: Count[]): Promise<Printout> {
  const { journal, station, user } = till;
  const shift = openShiftOf(journal);
  if (!shift) throw refuse('till.no-shift');
  if (shift.user.id !== user.id) assertPermitted(station, user, 'till.supervise');
  journal.append({
    kind: 'shift-closed',
    ...stamp(till, shift.shiftId),
    counts: counts.filter(({ count }) => count > 0),
  });
  if (station.link.online) await station.sync.within(DELIVER_CLOSE_MILLISECONDS);
  return printShiftReport(till);
}
