import type { Work } from '#platform/work.ts';
import { total, type Money } from '#shared/money.ts';
import { depositsOf, type Deposit } from '../adjustments/deposits.ts';
import { unusedMoneyOf } from '../adjustments/refund-payer.ts';
import { overdueOf } from '../arrears/overdue.ts';
import { plansOf, type Plan } from '../arrears/plans.ts';
import type { Payer } from '../payer-accounts.ts';
import { reachPayer } from '../reach.ts';

export interface PayerSummary extends Payer {
  overdue: Money;
  refundable: Money;
  deposits: Deposit[];
  plan: Plan | null;
}

export async function payerSummary(work: Work, { id }: { id: string }): Promise<PayerSummary> {
  const payer = await reachPayer(work, id);
  return {
    ...payer,
    overdue: (await overdueOf(work, [id]))(id),
    refundable: total(await unusedMoneyOf(work, id)),
    deposits: await depositsOf(work, id),
    plan: (await plansOf(work, [id]))[0] ?? null,
  };
}
