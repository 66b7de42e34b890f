import { z } from 'zod';
import { audit } from '#platform/audit/audit.ts';
import { insertRows, sumMoney } from '#platform/database/queries.ts';
import { insertRecord, updateRecord, type RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { newId } from '#shared/ids.ts';
import { lesser, subtract, total, unsignedMoneySchema, ZERO, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { daySchema, idSchema, optionalTextSchema } from '#shared/schemas.ts';
import { MAX_INSTALMENTS } from '#shared/instalments.ts';
import { t } from '#shared/texts/index.ts';
import { openChargesOf } from '../allocations.ts';
import type { Payer } from '../payer-accounts.ts';
import { lockPayerInScope } from '../reach.ts';

export const planSchema = z.object({
  payerId: idSchema,
  note: optionalTextSchema(200),
  /** Parts of zero are left out. */
  instalments: z
    .array(z.object({ dueOn: daySchema, amount: unsignedMoneySchema }))
    .min(1)
    .max(MAX_INSTALMENTS),
});

export type Plan = RowOf<'instalmentPlans'> & {
  instalments: (RowOf<'instalments'> & { unpaid: Money })[];
};

/** Agrees new due dates for all that the payer owes now, in place of any earlier plan. */
export async function agreePlan(
  work: Work,
  { payerId, note, instalments }: z.output<typeof planSchema>,
): Promise<string> {
  for (const [index, { dueOn }] of instalments.entries()) {
    const previous = instalments[index - 1];
    if (previous ? dueOn <= previous.dueOn : dueOn < work.today)
      throw refuse('receivables.instalment-order', {}, `instalments.${index}.dueOn`);
  }
  const payer = await lockPayerInScope(work, payerId);
  const charges = await openChargesOf(work, payerId);
  const amount = total(charges.map(({ open }) => ({ amount: open })));
  if (amount === 0) throw refuse('receivables.owes-nothing', { name: payer.name });
  if (total(instalments) !== amount)
    throw refuse('receivables.instalments-differ', {
      planned: work.formats.money(total(instalments)),
      owed: work.formats.money(amount),
    });

  await retirePlan(work, payer, t('receivables.plan-replaced'));
  const planId = await insertRecord(
    work,
    'instalmentPlans',
    { kind: 'instalment-plan', label: payer.number },
    {
      payerId,
      throughSeq: payer.lastDocumentSeq,
      amount,
      agreedOn: work.today,
      agreedBy: work.actor.name,
      note,
      standing: 1,
    },
  );
  const parts = instalments.filter((part) => part.amount > 0);
  await insertRows(
    work.db,
    'instalments',
    parts.map((part) => ({ ...part, id: newId(), planId })),
  );
  await audit(work, {
    kind: 'payer',
    id: payerId,
    label: payer.number,
    action: 'plan-agreed',
    after: { instalments: parts, note },
  });
  return planId;
}

/** Ends a plan. Its charges are due on their own dates again. */
export async function endPlan(
  work: Work,
  { id, reason }: { id: string; reason: string },
): Promise<void> {
  const payer = await lockPayerInScope(work, id);
  if (!(await retirePlan(work, payer, reason)))
    throw refuse('receivables.no-plan', { name: payer.name });
}

async function retirePlan(work: Work, payer: Payer, reason: string): Promise<boolean> {
  const [plan] = await plansOf(work, [payer.id]);
  if (!plan) return false;
  const label = payer.number;
  const target = { kind: 'instalment-plan', label, id: plan.id };
  await updateRecord(work, 'instalmentPlans', target, { standing: null });
  await audit(work, {
    kind: 'payer',
    id: payer.id,
    label,
    action: 'plan-ended',
    after: { reason },
  });
  return true;
}

/** The standing plans of a batch of payers. Payments count towards the earliest instalments. */
export async function plansOf(work: Work, payerIds: readonly string[]): Promise<Plan[]> {
  const { db } = work;
  const plans = await db
    .selectFrom('instalmentPlans')
    .selectAll()
    .where('payerId', 'in', payerIds)
    .where('standing', '=', 1)
    .execute();
  if (plans.length === 0) return [];
  const ids = plans.map(({ id }) => id);
  const instalments = Map.groupBy(
    await db
      .selectFrom('instalments')
      .selectAll()
      .where('planId', 'in', ids)
      .orderBy('dueOn', 'desc')
      .execute(),
    ({ planId }) => planId,
  );
  const owed = await db
    .selectFrom('instalmentPlans as agreed')
    .innerJoin('charges', 'charges.payerId', 'agreed.payerId')
    .innerJoin('payerDocuments as bill', 'bill.id', 'charges.documentId')
    .select(['agreed.id', sumMoney('charges.open').as('amount')])
    .where('agreed.id', 'in', ids)
    .whereRef('bill.seq', '<=', 'agreed.throughSeq')
    .groupBy('agreed.id')
    .execute();

  return plans.map((plan) => {
    let left = owed.find(({ id }) => id === plan.id)?.amount ?? ZERO;
    const latestFirst = (instalments.get(plan.id) ?? []).map((instalment) => {
      const unpaid = lesser(left, instalment.amount);
      left = subtract(left, unpaid);
      return { ...instalment, unpaid };
    });
    return { ...plan, instalments: latestFirst.toReversed() };
  });
}
