import type { Instant } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import type { Outage } from '#shared/outage.ts';

export interface Timings {
  byStatus: Map<number, number>;
  /** How many took no longer than each of the metrics' bounds. */
  within: number[];
  seconds: number;
}

/** What a process knows of itself. */
export interface Vitals {
  id: string;
  startedAt: Instant;
  closing: boolean;
  /** By procedure or route. */
  requests: Map<string, Timings>;
  /** Since when each of its heartbeats has been saved. */
  steadySince?: Instant;
  outage?: { since: Instant; cause: Outage };
}

export function newVitals(now: Date): Vitals {
  return { id: newId(), startedAt: now.toISOString(), closing: false, requests: new Map() };
}
