import type { Institution } from '../institution.ts';
import type { Money } from '../money.ts';

/** What a till needs from the server besides its payers. */
export interface TillSetup {
  institution: Institution;
  receiptPattern: string;
  receiptFooter: string | null;
  denominations: Money[];
  offlineDays: number;
  voteHeads: { id: string; name: string; priority: number; sold: boolean; price: Money | null }[];
}

/** How far two clocks may differ before the cashier and her supervisor are warned. */
export const CLOCK_TOLERANCE_SECONDS = 300;
