import { addMonths, type Day } from './dates.ts';
import { split, type Money } from './money.ts';

export const MAX_INSTALMENTS = 60;

/** Equal monthly parts that add up exactly. Parts of zero are left out. */
export function monthlyInstalments(
  amount: Money,
  count: number,
  firstDueOn: Day,
): { dueOn: Day; amount: Money }[] {
  return split(amount, Array<number>(count).fill(1))
    .map((part, index) => ({ dueOn: addMonths(firstDueOn, index), amount: part }))
    .filter((part) => part.amount > 0);
}
