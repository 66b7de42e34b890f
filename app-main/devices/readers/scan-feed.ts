import type { Scan } from '#shared/scans.ts';

export interface ScanBatch {
  /** What to pass as `after` next time. */
  cursor: number;
  scans: Scan[];
}

export interface ScanFeed {
  add(scan: Scan): void;
  /** Waits for scans past the cursor. `null` starts listening: it gets a cursor, and nothing old. */
  next(after: number | null): Promise<ScanBatch>;
  close(): void;
}

const WAIT_MILLISECONDS = 20_000;
/** Long enough to bridge a screen's two polls, and too short to surprise whoever comes next. */
const KEEP_MILLISECONDS = 3000;

export function openScanFeed(): ScanFeed {
  const recent = new Map<number, Scan>();
  const waiting = new Set<() => void>();
  let cursor = 0;

  function wakeAll(): void {
    for (const wake of waiting) wake();
  }

  return {
    add(scan) {
      const number = ++cursor;
      recent.set(number, scan);
      setTimeout(() => recent.delete(number), KEEP_MILLISECONDS).unref();
      wakeAll();
    },
    async next(after) {
      if (after === cursor) {
        const { promise, resolve } = Promise.withResolvers<void>();
        const timer = setTimeout(resolve, WAIT_MILLISECONDS);
        waiting.add(resolve);
        await promise;
        waiting.delete(resolve);
        clearTimeout(timer);
      }
      const fresh = [...recent].filter(([number]) => number > (after ?? cursor));
      return { cursor, scans: fresh.map(([, scan]) => scan) };
    },
    close: wakeAll,
  };
}
