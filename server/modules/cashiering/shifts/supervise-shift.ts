import { assertInScope } from '#platform/access/scope.ts';
import { countRows } from '#platform/database/queries.ts';
import { updateRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import type { Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { closeShift, lockShift, type Shift } from './shift-cash.ts';

/** A supervisor acts on a shift of her campus, and never on her own. */
export async function lockSupervisedShift(work: Work, id: string): Promise<Shift> {
  const shift = await lockShift(work, id);
  assertInScope(work, shift.campusId);
  if (shift.cashierId === work.actor.userId) throw refuse('till.own-shift');
  return shift;
}

/** The shift's documents that the server holds and has not posted. */
export async function unpostedCount(work: Work, shiftId: string): Promise<number> {
  const { count } = await work.db
    .selectFrom('tillDocuments')
    .select(countRows().as('count'))
    .where('shiftId', '=', shiftId)
    .where('status', 'in', ['set-aside', 'held'])
    .executeTakeFirstOrThrow();
  return count;
}

export async function signOffShift(
  work: Work,
  { id, note }: { id: string; note: string | null },
): Promise<void> {
  const shift = await lockSupervisedShift(work, id);
  if (shift.status === 'open') throw refuse('cashiering.still-open', { number: shift.number });
  if (shift.status !== 'closed') return;
  const count = await unpostedCount(work, id);
  if (count > 0) throw refuse('cashiering.provisional', { count });
  if (shift.counted !== shift.expected && !note)
    throw refuse('cashiering.explain-variance', {}, 'reason');
  await updateRecord(
    work,
    'shifts',
    { kind: 'shift', id, label: shift.number, action: 'signed-off' },
    { status: 'signed-off', signedOffBy: work.actor.name, note: note ?? shift.note },
  );
}

/** For a till that will never send its close: a dead disk, or a quarantine. */
export async function closeAbandonedShift(
  work: Work,
  { id, counted, reason }: { id: string; counted: Money; reason: string },
): Promise<void> {
  await closeShift(work, await lockSupervisedShift(work, id), {
    counted,
    at: work.now,
    date: work.today,
    note: reason,
  });
}
