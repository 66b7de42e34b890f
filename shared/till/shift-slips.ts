import { formatsFor } from '../formats.ts';
import { negate, scale, subtract } from '../money.ts';
import { t } from '../texts/index.ts';
import type { DocumentOf } from './documents.ts';
import { totalCounted, type ShiftSummary } from './shift-summary.ts';
import {
  centred,
  heading,
  pair,
  RULE,
  signatureLine,
  whenAndWho,
  type Counter,
} from './slip-parts.ts';
import type { Slip } from './slip.ts';

export interface ShiftMarks {
  /** Leaves out every figure from which the cash in the drawer could be worked out. */
  blind?: boolean;
  /** How many of the till's documents are not in the books yet. */
  outstanding: number;
}

/** The X report of an open shift, or the Z report of a closed one. */
export function shiftSlip(
  counter: Counter,
  shift: ShiftSummary,
  { blind = false, outstanding }: ShiftMarks,
): Slip {
  const { money, instant } = formatsFor(counter.institution);
  const { opening, closing } = shift;
  const slip = heading(counter, t(closing ? 'slip.z-report' : 'slip.x-report'));
  if (closing && outstanding > 0)
    slip.push(
      centred(t('slip.provisional'), { bold: true }),
      centred(t('slip.outstanding', { count: outstanding })),
    );
  slip.push(
    pair(t('record.shift'), opening.number, true),
    pair(t('field.pay-point'), counter.tillName),
    pair(t('field.cashier'), opening.user.name),
    pair(t('field.opened'), instant(opening.at)),
  );
  if (closing) slip.push(pair(t('field.closed'), instant(closing.at)));

  slip.push(RULE, pair(t('field.receipts'), String(shift.receipts)));
  if (shift.firstNumber && shift.lastNumber)
    slip.push(pair(t('slip.first'), shift.firstNumber), pair(t('slip.last'), shift.lastNumber));
  slip.push(
    pair(
      t('slip.cancelled-count', { count: shift.cancelled.count }),
      money(shift.cancelled.amount),
    ),
    pair(t('slip.reprints'), String(shift.reprints)),
    RULE,
  );
  slip.push(
    ...shift.tenders.map(({ kind, count, amount }) =>
      pair(
        `${t(`tender.${kind}`)} (${count})`,
        blind && kind === 'cash' ? t('slip.withheld') : money(amount),
      ),
    ),
  );
  if (!blind) slip.push(pair(t('field.taken'), money(shift.taken), true));
  slip.push(
    RULE,
    pair(t('field.float'), money(opening.float)),
    pair(t('field.dropped'), money(shift.dropped)),
  );
  if (!blind) slip.push(pair(t('field.expected'), money(shift.expectedCash), true));
  if (!closing) return slip;

  const counted = totalCounted(closing.counts);
  const difference = subtract(counted, shift.expectedCash);
  return [
    ...slip,
    RULE,
    ...closing.counts.map(({ value, count }) =>
      pair(`${count} x ${money(value)}`, money(scale(value, count))),
    ),
    pair(t('field.counted'), money(counted), true),
    difference < 0
      ? pair(t('till.shortage'), money(negate(difference)), true)
      : pair(t(difference > 0 ? 'till.excess' : 'field.variance'), money(difference), true),
    ...signatureLine(t('field.cashier')),
    ...signatureLine(t('field.supervisor')),
  ];
}

export function cashDropSlip(counter: Counter, drop: DocumentOf<'cash-drop'>): Slip {
  return [
    ...heading(counter, t('slip.cash-drop')),
    ...whenAndWho(counter, drop),
    ...(drop.reference ? [pair(t('till.bag'), drop.reference)] : []),
    RULE,
    pair(t('field.amount'), formatsFor(counter.institution).money(drop.amount), true),
    ...signatureLine(t('field.cashier')),
    ...signatureLine(t('slip.received-by')),
  ];
}
