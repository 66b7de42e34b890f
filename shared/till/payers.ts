import type { Day } from '../dates.ts';
import type { Money } from '../money.ts';

export type PayerKeyKind = 'card' | 'challan';

/** A payer account as a till holds it. */
export interface TillPayer {
  id: string;
  number: string;
  name: string;
  kind: string;
  detail: string | null;
  balance: Money;
  charges: TillCharge[];
  keys: {
    scan: string;
    kind: PayerKeyKind;
    label: string;
    amount: Money | null;
    blocked: boolean;
  }[];
}

export interface TillCharge {
  id: string;
  document: string;
  documentSeq: number;
  date: Day;
  dueOn: Day;
  position: number;
  voteHeadId: string;
  description: string;
  open: Money;
}

/** How far a till has read. The token tells a restored database from the one that it was reading. */
export interface PayerCursor {
  seq: number;
  token: string;
  payerId: string;
}

export interface PayerChanges {
  /** The cursor was not recognised, and this is the first page of everything. */
  restarted: boolean;
  payers: TillPayer[];
  /** Payers who belong to another campus. */
  removed: string[];
  cursor: PayerCursor | null;
  more: boolean;
}
