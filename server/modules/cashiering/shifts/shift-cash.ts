import { credit, debit, post, type AccountRole, type Line } from '#modules/ledger/index.ts';
import { audit } from '#platform/audit/audit.ts';
import { updateRow } from '#platform/database/write-rows.ts';
import { findRecord, getRecord, lockRow, updateRecord, type RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import type { Day, Instant } from '#shared/dates.ts';
import { add, negate, subtract, ZERO, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { t, type TextKey } from '#shared/texts/index.ts';
import type { DocumentOf } from '#shared/till/documents.ts';

export type Shift = RowOf<'shifts'>;

export async function lockShift(work: Work, id: string): Promise<Shift> {
  await lockRow(work, 'shifts', id, 'version');
  const shift = await findRecord(work, 'shifts', id);
  if (!shift) throw refuse('cashiering.shift-missing');
  return shift;
}

async function postForShift(
  work: Work,
  shift: Pick<Shift, 'id' | 'number' | 'campusId' | 'cashierName'>,
  entry: { date: Day; narration: TextKey; lines: Line[] },
): Promise<void> {
  if (entry.lines.every((line) => line.amount === 0)) return;
  await post(work, {
    ...entry,
    narration: t(entry.narration, { cashier: shift.cashierName }),
    source: { kind: 'shift', id: shift.id, number: shift.number },
    campusId: shift.campusId,
    mustPost: true,
  });
}

/**
 * Changes what the drawer should hold, and returns the account for that cash. Once the drawer has
 * been counted, late news of its cash explains a part of the shortage or excess that was posted.
 */
export async function moveDrawerCash(
  work: Work,
  shift: Shift,
  amount: Money,
): Promise<AccountRole> {
  if (amount !== 0)
    await updateRow(work.db, 'shifts', shift.id, { expected: add(shift.expected, amount) });
  return shift.status === 'open' ? 'till-cash' : 'cash-over-short';
}

export async function openShift(
  work: Work,
  opening: DocumentOf<'shift-opened'>,
  date: Day,
): Promise<void> {
  const { campusId } = await getRecord(work, 'workstations', opening.workstationId);
  const { shiftId: id, number, workstationId, user, float } = opening;
  const shift = { id, number, workstationId, campusId, cashierId: user.id, cashierName: user.name };
  await work.db
    .insertInto('shifts')
    .values({
      ...shift,
      version: 1,
      date,
      openedAt: opening.at,
      closedAt: null,
      openingFloat: float,
      dropped: ZERO,
      expected: float,
      counted: null,
      refunded: ZERO,
      status: 'open',
      signedOffBy: null,
      note: null,
      bankingId: null,
    })
    .execute();
  await audit(work, { kind: 'shift', id, label: number, action: 'shift-opened', after: { float } });
  await postForShift(work, shift, {
    date,
    narration: 'cashiering.float-issued',
    lines: [debit('till-cash', float), credit('main-cash', float)],
  });
}

export async function dropCash(
  work: Work,
  shift: Shift,
  { amount, reference }: DocumentOf<'cash-drop'>,
  date: Day,
): Promise<void> {
  const drawer = await moveDrawerCash(work, shift, negate(amount));
  await work.db
    .updateTable('shifts')
    .set({ dropped: add(shift.dropped, amount) })
    .where('id', '=', shift.id)
    .execute();
  await audit(work, {
    kind: 'shift',
    id: shift.id,
    label: shift.number,
    action: 'cash-dropped',
    after: { amount, reference },
  });
  await postForShift(work, shift, {
    date,
    narration: 'cashiering.cash-dropped',
    lines: [debit('main-cash', amount, reference), credit(drawer, amount)],
  });
}

/** The count is accepted as it is. What it differs by is posted as a shortage or an excess. */
export async function closeShift(
  work: Work,
  shift: Shift,
  { counted, at, date, note }: { counted: Money; at: Instant; date: Day; note?: string },
): Promise<void> {
  if (shift.status !== 'open') throw refuse('cashiering.already-closed', { number: shift.number });
  await updateRecord(
    work,
    'shifts',
    { kind: 'shift', id: shift.id, label: shift.number, action: 'shift-closed' },
    { status: 'closed', closedAt: at, counted, note },
  );
  await postForShift(work, shift, {
    date,
    narration: 'cashiering.drawer-counted',
    lines: [
      debit('main-cash', counted),
      debit('cash-over-short', subtract(shift.expected, counted)),
      credit('till-cash', shift.expected),
    ],
  });
}
