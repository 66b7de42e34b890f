import type { Day } from './dates.ts';
import { lesser, subtract, ZERO, type Money } from './money.ts';

export interface OpenCharge {
  id: string;
  /** The day and the payer's running number of the document that made the charge. */
  date: Day;
  documentSeq: number;
  /** The vote head's priority. The lowest is paid first. */
  priority: number;
  position: number;
  open: Money;
}

export interface Allocation {
  chargeId: string;
  amount: Money;
}

export function inPayingOrder<Charge extends OpenCharge>(charges: readonly Charge[]): Charge[] {
  return charges.toSorted(
    (first, second) =>
      first.date.localeCompare(second.date) ||
      first.documentSeq - second.documentSeq ||
      first.priority - second.priority ||
      first.position - second.position,
  );
}

/**
 * Spreads a payment: first as directed, as far as those charges are still open, then over the
 * oldest invoice by vote-head priority. The till and the server both call this.
 */
export function allocate(
  amount: Money,
  charges: readonly OpenCharge[],
  directed: readonly Allocation[] = [],
): { allocations: Allocation[]; left: Money } {
  const ordered = inPayingOrder(charges);
  const open = new Map(ordered.map((charge) => [charge.id, charge.open]));
  let left = amount;
  for (const wish of [
    ...directed,
    ...ordered.map((charge) => ({ chargeId: charge.id, amount: charge.open })),
  ]) {
    const room = open.get(wish.chargeId) ?? ZERO;
    const paid = lesser(lesser(wish.amount, room), left);
    open.set(wish.chargeId, subtract(room, paid));
    left = subtract(left, paid);
  }
  const allocations = ordered
    .map((charge) => ({
      chargeId: charge.id,
      amount: subtract(charge.open, open.get(charge.id) ?? ZERO),
    }))
    .filter((allocation) => allocation.amount > 0);
  return { allocations, left };
}
