import type { Instant } from './dates.ts';

/** What the server certifies about a workstation when it enrols. */
export interface Workstation {
  id: string;
  /** Short, and part of every receipt number. */
  code: string;
  name: string;
  campusId: string;
  publicKey: string;
  enrolledAt: Instant;
}

export const WORKSTATION_HEADER = 'x-daftari-workstation';
export const REQUEST_KEY_HEADER = 'idempotency-key';
