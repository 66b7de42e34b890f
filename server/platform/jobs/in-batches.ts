import { setTimeout as sleep } from 'node:timers/promises';
import { read, transact, type Work } from '../work.ts';
import type { TaskCaller } from './task.ts';

// Long enough for a till that waits for SQLite's one write lock to take its turn.
const PAUSE_MILLISECONDS = 5;

export interface Batch<Result> {
  /** The ascending keys of the rows that were read. None ends the walk. */
  keys: readonly string[];
  results: readonly Result[];
}

/**
 * Walks a large table by key, one transaction for each batch, and tells the job's progress.
 * `step` reads the next rows whose key is above `after`. Its results are yielded once committed.
 */
export async function* inBatches<Result>(
  caller: TaskCaller,
  { count, readOnly = false }: { count: number; readOnly?: boolean },
  step: (work: Work, after: string) => Promise<Batch<Result>>,
): AsyncGenerator<Result> {
  let done = 0;
  let last: string | undefined = '';
  while (last !== undefined) {
    const after: string = last;
    await caller.progress(Math.min(done, count), count);
    const batch: Batch<Result> = await (readOnly ? read : transact)(caller, (work) =>
      step(work, after),
    );
    yield* batch.results;
    done += batch.keys.length;
    last = batch.keys.at(-1);
    if (!readOnly) await sleep(PAUSE_MILLISECONDS);
  }
}
