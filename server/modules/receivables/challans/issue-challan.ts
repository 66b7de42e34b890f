import { z } from 'zod';
import { assertEveryCampus } from '#platform/access/scope.ts';
import { insertRows } from '#platform/database/queries.ts';
import { nextNumber } from '#platform/numbering/next-number.ts';
import { getRecord, insertRecord, updateRecord } from '#platform/records.ts';
import { defineSettings, settingsOf } from '#platform/settings/settings.ts';
import type { Work } from '#platform/work.ts';
import { allocate } from '#shared/allocation.ts';
import { add, positiveMoneySchema, ZERO, type Money } from '#shared/money.ts';
import { found, refuse } from '#shared/refusal.ts';
import { daySchema, idSchema } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { billedCharges } from '../adjustments/billed-charges.ts';
import { setPayerKey } from '../payer-accounts.ts';
import { lockPayerInScope } from '../reach.ts';
import { challanSeries } from '../series.ts';

const MAX_LINES = 9;

export const challanSettings = defineSettings({
  name: 'challan',
  title: 'receivables.challan-settings',
  permission: 'receivables.manage',
  fields: {
    bank: { type: 'text', label: 'receivables.bank', maxLength: 80, required: true },
    accountName: { type: 'text', label: 'receivables.account-name', maxLength: 80 },
    accountNumber: {
      type: 'text',
      label: 'receivables.account-number',
      maxLength: 40,
      required: true,
    },
    note: { type: 'text', label: 'receivables.challan-note', maxLength: 160 },
  },
  defaults: () => ({ bank: '', accountName: null, accountNumber: '', note: null }),
  validate: assertEveryCampus,
});

export const challanSchema = z.object({
  payerId: idSchema,
  amount: positiveMoneySchema,
  dueOn: daySchema,
});

/** Issues a pay-in slip, whose barcode finds the payer and the amount at a till. It posts nothing. */
export async function issueChallan(
  work: Work,
  { payerId, amount, dueOn }: z.output<typeof challanSchema>,
): Promise<{ id: string; number: string }> {
  if (dueOn < work.today) throw refuse('receivables.date-in-past', {}, 'dueOn');
  if (!(await settingsOf(work, challanSettings)).accountNumber) throw refuse('receivables.no-bank');
  await lockPayerInScope(work, payerId);
  const number = await nextNumber(work, challanSeries);
  const id = await insertRecord(
    work,
    'challans',
    { kind: 'challan', label: number },
    { number, payerId, amount, dueOn, issuedOn: work.today, issuedBy: work.actor.name, active: 1 },
  );
  await insertRows(
    work.db,
    'challanLines',
    Array.from(await breakdownOf(work, payerId, amount), ([description, part], index) => ({
      challanId: id,
      position: index + 1,
      description,
      amount: part,
    })),
  );
  await setPayerKey(work, payerId, {
    scan: number,
    kind: 'challan',
    label: `${t('record.challan')} ${number}`,
    amount,
  });
  return { id, number };
}

/** Withdraws a slip. It still finds its payer, since a bank may already have taken money on it. */
export async function cancelChallan(work: Work, { id }: { id: string }): Promise<void> {
  const challan = await getRecord(work, 'challans', id);
  await lockPayerInScope(work, challan.payerId);
  const target = { kind: 'challan', label: challan.number, id, action: 'cancelled' };
  await updateRecord(work, 'challans', target, { active: 0 });
  await setPayerKey(work, challan.payerId, {
    scan: challan.number,
    kind: 'challan',
    label: t('receivables.cancelled-challan', { number: challan.number }),
  });
}

/** What the amount would pay today, in no more lines than the slip has room for. */
async function breakdownOf(
  work: Work,
  payerId: string,
  amount: Money,
): Promise<Map<string, Money>> {
  const open = (await billedCharges(work, 'payerId', payerId)).filter((one) => one.open > 0);
  const descriptions = new Map(open.map((charge) => [charge.id, charge.description]));
  const { allocations, left } = allocate(amount, open);
  const lines = new Map<string, Money>();
  for (const allocation of allocations) {
    const own = found(descriptions.get(allocation.chargeId));
    const name =
      lines.has(own) || lines.size < MAX_LINES - 2 ? own : t('receivables.other-charges');
    lines.set(name, add(lines.get(name) ?? ZERO, allocation.amount));
  }
  const advance = t('receivables.in-advance');
  return left > 0 ? lines.set(advance, add(lines.get(advance) ?? ZERO, left)) : lines;
}
