import { z } from 'zod';
import { accountIdFor, credit, debit, isControlAccount, post } from '#modules/ledger/index.ts';
import { assertInScope, inScope } from '#platform/access/scope.ts';
import { audit } from '#platform/audit/audit.ts';
import { nextNumber } from '#platform/numbering/next-number.ts';
import { getRecord, updateRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import type { Day } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { add, subtract, sumOf, total, ZERO, type Money } from '#shared/money.ts';
import { found, refuse } from '#shared/refusal.ts';
import { idSchema, optionalTextSchema } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { bankingSeries } from '../settings.ts';
import { lockShift, type Shift } from '../shifts/shift-cash.ts';

const MAX_SHIFTS = 200;

export const bankingSchema = z.object({
  shiftIds: z.array(idSchema).min(1).max(MAX_SHIFTS),
  /** Absent takes the collection account. */
  accountId: idSchema.nullish(),
  reference: optionalTextSchema(60),
});

/** The takings that reached the safe. The float stays there for the next shift. */
export function cashToBank(shift: Shift): Money {
  return subtract(
    add(shift.counted ?? ZERO, shift.dropped),
    add(shift.openingFloat, shift.refunded),
  );
}

function chequesInHand(
  work: Work,
  shiftIds: string[],
): Promise<{ shiftId: string; receiptId: string; position: number; amount: Money }[]> {
  return work.db
    .selectFrom('receiptTenders as tender')
    .innerJoin('receipts', 'receipts.id', 'tender.receiptId')
    .select(['receipts.shiftId', 'tender.receiptId', 'tender.position', 'tender.amount'])
    .where('receipts.shiftId', 'in', shiftIds)
    .where('receipts.status', '<>', 'cancelled')
    .where('tender.kind', '=', 'cheque')
    .where('tender.bankingId', 'is', null)
    .where('tender.bouncedOn', 'is', null)
    .execute();
}

export interface Unbanked {
  id: string;
  number: string;
  date: Day;
  cashierName: string;
  campus: string;
  cash: Money;
  cheques: Money;
}

export async function unbankedShifts(work: Work): Promise<Unbanked[]> {
  const shifts = await work.db
    .selectFrom('shifts')
    .innerJoin('campuses', 'campuses.id', 'shifts.campusId')
    .selectAll('shifts')
    .select('campuses.name as campus')
    .where('shifts.status', '=', 'signed-off')
    .where(inScope(work, 'shifts.campusId'))
    .orderBy('shifts.date')
    .orderBy('shifts.number')
    .limit(MAX_SHIFTS)
    .execute();
  const cheques =
    shifts.length > 0
      ? await chequesInHand(
          work,
          shifts.map(({ id }) => id),
        )
      : [];
  return shifts.map((shift) => {
    const { id, number, date, cashierName, campus } = shift;
    return {
      id,
      number,
      date,
      cashierName,
      campus,
      cash: cashToBank(shift),
      cheques: total(cheques.filter(({ shiftId }) => shiftId === id)),
    };
  });
}

/** Moves the cash and cheques of signed-off shifts to the bank, on one numbered slip. */
export async function bankShifts(
  work: Work,
  input: z.output<typeof bankingSchema>,
): Promise<{ id: string; number: string }> {
  const shiftIds = [...new Set(input.shiftIds)].toSorted();
  const shifts: Shift[] = [];
  for (const shiftId of shiftIds) shifts.push(await lockShift(work, shiftId));
  const { campusId } = found(shifts[0]);
  assertInScope(work, campusId);
  if (shifts.some((shift) => shift.campusId !== campusId)) throw refuse('cashiering.one-campus');
  const unready = shifts.find((shift) => shift.status !== 'signed-off');
  if (unready)
    throw refuse(
      unready.status === 'banked' ? 'cashiering.already-banked' : 'cashiering.not-signed-off',
      { number: unready.number },
    );

  const account = await getRecord(
    work,
    'accounts',
    input.accountId ?? (await accountIdFor(work, 'bank')),
    'accountId',
  );
  if (account.type !== 'asset' || (await isControlAccount(work, account.id)))
    throw refuse('cashiering.not-a-bank', { account: account.name }, 'accountId');
  const inHand = await chequesInHand(work, shiftIds);
  const cash = sumOf(shifts, cashToBank);
  const cheques = total(inHand);
  if (cash < 0 || add(cash, cheques) === 0) throw refuse('cashiering.nothing-to-bank');

  const id = newId();
  const number = await nextNumber(work, bankingSeries);
  const entry = await post(work, {
    source: { kind: 'banking', id, number },
    date: work.today,
    campusId,
    narration: t('cashiering.takings-banked'),
    lines: [
      debit({ id: account.id }, add(cash, cheques), input.reference),
      credit('main-cash', cash),
      credit('cheques', cheques),
    ],
  });
  await work.db
    .insertInto('bankings')
    .values({
      id,
      number,
      date: work.today,
      campusId,
      accountId: account.id,
      cash,
      cheques,
      reference: input.reference,
      entryId: entry.id,
      madeBy: work.actor.name,
    })
    .execute();
  for (const { receiptId, position } of inHand)
    await work.db
      .updateTable('receiptTenders')
      .set({ bankingId: id })
      .where('receiptId', '=', receiptId)
      .where('position', '=', position)
      .execute();
  for (const shift of shifts)
    await updateRecord(
      work,
      'shifts',
      { kind: 'shift', id: shift.id, label: shift.number, action: 'banked' },
      { status: 'banked', bankingId: id },
    );
  await audit(work, {
    kind: 'banking',
    id,
    label: number,
    action: 'posted',
    after: { amount: add(cash, cheques) },
  });
  return { id, number };
}
