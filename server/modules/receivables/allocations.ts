import { sql } from 'kysely';
import { insertRows, sumMoney } from '#platform/database/queries.ts';
import { statement } from '#platform/database/statement.ts';
import type { Work } from '#platform/work.ts';
import { allocate, type Allocation, type OpenCharge } from '#shared/allocation.ts';
import type { Day } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { lesser, negate, subtract, ZERO, type Money } from '#shared/money.ts';
import type { DocumentKind } from './tables.ts';

const selectOpenCharges = statement((db, { payerId }: { payerId: string }) =>
  db
    .selectFrom('charges')
    .innerJoin('payerDocuments as document', 'document.id', 'charges.documentId')
    .innerJoin('voteHeads', 'voteHeads.id', 'charges.voteHeadId')
    .select([
      'charges.id',
      'document.date',
      'document.seq as documentSeq',
      'voteHeads.priority',
      'charges.position',
      'charges.open',
    ])
    .where('charges.payerId', '=', payerId)
    .where('charges.open', '>', ZERO),
);

const settleCharge = statement((db, { chargeId, amount }: Allocation) =>
  db
    .updateTable('charges')
    .set({ open: sql`${sql.ref('open')} - ${amount}` })
    .where('id', '=', chargeId),
);

export async function openChargesOf(work: Work, payerId: string): Promise<OpenCharge[]> {
  return (await selectOpenCharges(work.db, { payerId })).rows;
}

/** Records allocations, negative ones too, and moves the charges' open amounts to match. */
export async function recordAllocations(
  work: Work,
  creditId: string,
  date: Day,
  allocations: readonly Allocation[],
): Promise<void> {
  await insertRows(
    work.db,
    'allocations',
    allocations.map(({ chargeId, amount }) => ({
      id: newId(),
      creditId,
      chargeId,
      withdrawalId: null,
      amount,
      date,
    })),
  );
  for (const allocation of allocations) await settleCharge(work.db, allocation);
}

export async function changeUnapplied(work: Work, creditId: string, by: Money): Promise<void> {
  await work.db
    .updateTable('payerDocuments')
    .set({ unapplied: sql`unapplied + ${by}` })
    .where('id', '=', creditId)
    .execute();
}

/** Records that a withdrawal took some of a credit's unapplied amount. */
export async function recordWithdrawal(
  work: Work,
  creditId: string,
  withdrawal: { id: string; amount: Money; date: Day },
): Promise<void> {
  const { id: withdrawalId, amount, date } = withdrawal;
  await work.db
    .insertInto('allocations')
    .values({ id: newId(), creditId, chargeId: null, withdrawalId, amount, date })
    .execute();
  await changeUnapplied(work, creditId, negate(amount));
}

/** Uses the payer's unapplied credits, oldest first, on whatever is open. */
export async function applyCredits(work: Work, payerId: string, date: Day): Promise<void> {
  const credits = await work.db
    .selectFrom('payerDocuments')
    .select(['id', 'seq', 'date', 'unapplied'])
    .where('payerId', '=', payerId)
    .where('unapplied', '>', ZERO)
    .execute();
  // Sorted here, so that a large account is searched by its index of unapplied amounts.
  for (const credit of credits.toSorted((first, second) => first.seq - second.seq)) {
    const { allocations, left } = allocate(credit.unapplied, await openChargesOf(work, payerId));
    if (allocations.length === 0) return;
    await recordAllocations(work, credit.id, credit.date > date ? credit.date : date, allocations);
    await changeUnapplied(work, credit.id, subtract(left, credit.unapplied));
  }
}

export interface Standing extends Allocation {
  creditId: string;
  creditKind: DocumentKind;
}

/** What stands allocated for one credit or one charge, in the order in which to undo it: last paid first. */
export async function standingAllocations(
  work: Work,
  side: 'creditId' | 'chargeId',
  id: string,
): Promise<Standing[]> {
  const rows = await work.db
    .selectFrom('allocations')
    .innerJoin('charges', 'charges.id', 'allocations.chargeId')
    .innerJoin('payerDocuments as bill', 'bill.id', 'charges.documentId')
    .innerJoin('payerDocuments as credit', 'credit.id', 'allocations.creditId')
    .innerJoin('voteHeads', 'voteHeads.id', 'charges.voteHeadId')
    .select([
      'allocations.creditId',
      'credit.kind as creditKind',
      'charges.id as chargeId',
      sumMoney('allocations.amount').as('amount'),
    ])
    .where(`allocations.${side}`, '=', id)
    .groupBy([
      'allocations.creditId',
      'charges.id',
      'credit.kind',
      'credit.seq',
      'bill.seq',
      'voteHeads.priority',
      'charges.position',
    ])
    .orderBy('credit.seq', 'desc')
    .orderBy('bill.seq', 'desc')
    .orderBy('voteHeads.priority', 'desc')
    .orderBy('charges.position', 'desc')
    .execute();
  return rows.filter((row) => row.amount > 0);
}

/** Undoes allocations in turn, up to `amount`: the charges reopen and the credits are free again. */
export async function releaseAllocations(
  work: Work,
  standing: readonly Standing[],
  amount: Money,
  date: Day,
): Promise<Standing[]> {
  const undone: Standing[] = [];
  let left = amount;
  for (const allocation of standing) {
    if (left <= 0) break;
    const { creditId, chargeId } = allocation;
    const released = lesser(left, allocation.amount);
    undone.push({ ...allocation, amount: released });
    await recordAllocations(work, creditId, date, [{ chargeId, amount: negate(released) }]);
    await changeUnapplied(work, creditId, released);
    left = subtract(left, released);
  }
  return undone;
}
