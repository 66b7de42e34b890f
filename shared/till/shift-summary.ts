import { add, scale, subtract, sumOf, total, type Money } from '../money.ts';
import { found } from '../refusal.ts';
import {
  TENDER_KINDS,
  type Count,
  type DocumentOf,
  type Tender,
  type TenderKind,
  type TillDocument,
} from './documents.ts';

export interface ShiftSummary {
  opening: DocumentOf<'shift-opened'>;
  closing: DocumentOf<'shift-closed'> | null;
  /** Those that stand. */
  receipts: number;
  firstNumber: string | null;
  lastNumber: string | null;
  tenders: { kind: TenderKind; count: number; amount: Money }[];
  taken: Money;
  cancelled: { count: number; amount: Money };
  reprints: number;
  dropped: Money;
  expectedCash: Money;
}

export function cashIn(tenders: readonly Pick<Tender, 'kind' | 'amount'>[]): Money {
  return total(tenders.filter(({ kind }) => kind === 'cash'));
}

export function totalCounted(counts: readonly Count[]): Money {
  return sumOf(counts, ({ value, count }) => scale(value, count));
}

/** The figures of an X or Z report, from one shift's documents in their order. */
export function summariseShift(documents: readonly TillDocument[]): ShiftSummary {
  const ofKind = <Kind extends TillDocument['kind']>(kind: Kind): DocumentOf<Kind>[] =>
    documents.filter((document): document is DocumentOf<Kind> => document.kind === kind);
  const opening = found(ofKind('shift-opened')[0]);
  const issued = ofKind('receipt');
  const cancelledIds = new Set(ofKind('cancellation').map(({ receiptId }) => receiptId));
  const cancelled = issued.filter(({ id }) => cancelledIds.has(id));
  const tenders = issued
    .filter(({ id }) => !cancelledIds.has(id))
    .flatMap((receipt) => receipt.tenders);
  const dropped = total(ofKind('cash-drop'));
  return {
    opening,
    closing: ofKind('shift-closed')[0] ?? null,
    receipts: issued.length - cancelled.length,
    firstNumber: issued[0]?.number ?? null,
    lastNumber: issued.at(-1)?.number ?? null,
    tenders: TENDER_KINDS.map((kind) => {
      const ofThisKind = tenders.filter((tender) => tender.kind === kind);
      return { kind, count: ofThisKind.length, amount: total(ofThisKind) };
    }),
    taken: total(tenders),
    cancelled: {
      count: cancelled.length,
      amount: total(cancelled.flatMap((receipt) => receipt.tenders)),
    },
    reprints: ofKind('reprint').length,
    dropped,
    expectedCash: subtract(add(opening.float, cashIn(tenders)), dropped),
  };
}
