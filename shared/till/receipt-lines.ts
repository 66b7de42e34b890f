import { allocate, inPayingOrder, type Allocation, type OpenCharge } from '../allocation.ts';
import type { Money } from '../money.ts';
import { t } from '../texts/index.ts';
import type { Receipt, ReceiptLine } from './documents.ts';
import type { TillCharge } from './payers.ts';
import type { TillSetup } from './setup.ts';

export type PayableCharge = TillCharge & OpenCharge;

export function payableCharges(
  charges: readonly TillCharge[],
  setup: Pick<TillSetup, 'voteHeads'>,
): PayableCharge[] {
  const priorityOf = (charge: TillCharge): number =>
    setup.voteHeads.find(({ id }) => id === charge.voteHeadId)?.priority ?? Number.MAX_SAFE_INTEGER;
  return inPayingOrder(charges.map((charge) => ({ ...charge, priority: priorityOf(charge) })));
}

/** The lines of a receipt that pays `amount` to an account. */
export function accountLines(
  amount: Money,
  charges: readonly PayableCharge[],
  directed: readonly Allocation[] = [],
): ReceiptLine[] {
  const { allocations, left } = allocate(amount, charges, directed);
  const lines = charges.flatMap(
    ({
      id,
      document,
      documentSeq,
      date,
      dueOn,
      position,
      voteHeadId,
      description,
    }): ReceiptLine[] => {
      const paid = allocations.find(({ chargeId }) => chargeId === id);
      return paid
        ? [
            {
              voteHeadId,
              description,
              quantity: 1,
              amount: paid.amount,
              charge: { id, document, documentSeq, date, dueOn, position },
            },
          ]
        : [];
    },
  );
  return left > 0
    ? [
        ...lines,
        {
          voteHeadId: null,
          description: t('till.in-advance'),
          quantity: 1,
          amount: left,
          charge: null,
        },
      ]
    : lines;
}

/** The split that the payer holds on paper, which the books follow wherever they still can. */
export function printedSplit(receipt: Pick<Receipt, 'lines'>): Allocation[] {
  return receipt.lines.flatMap(({ charge, amount }) =>
    charge ? [{ chargeId: charge.id, amount }] : [],
  );
}
