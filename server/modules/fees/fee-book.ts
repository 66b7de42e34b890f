import { lockRow } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';

export const FEE_BOOK_ID = 'fees';

/**
 * Lets one transaction at a time change structures and shares or invoice from them, so that no
 * student is billed twice or from half a change. Take it before any payer's lock.
 */
export function lockFeeBook(work: Work): Promise<void> {
  return lockRow(work, 'feeBook', FEE_BOOK_ID, 'version');
}
