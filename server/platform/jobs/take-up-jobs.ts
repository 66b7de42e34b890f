import { hostname } from 'node:os';
import { newId } from '#shared/ids.ts';
import { t } from '#shared/texts/index.ts';
import { operatorOf } from '../access/actors.ts';
import type { Db } from '../database/tables.ts';
import type { Platform } from '../platform.ts';
import { findRecord } from '../records.ts';
import { transact, type Work } from '../work.ts';
import { logJob } from './job-log.ts';
import { endAttempt, INTERRUPTED, runJob, type Attempt } from './run-job.ts';
import type { TaskRequest } from './task.ts';

/** A running job renews its claim every second. One that is silent for this long has no process. */
export const CLAIM_SECONDS = 20;
/** Leaves workers for reports, and the rest of the queue for the other servers. */
const MAX_RUNNING = 2;

/** Ends the attempts of processes that have died, and starts the jobs whose turn has come. */
export async function takeUpJobs(platform: Platform): Promise<void> {
  await endSilentAttempts(platform);
  const waiting = await platform.database.reader
    .selectFrom('jobs')
    .select('id')
    .where('status', '=', 'waiting')
    .where('dueAt', '<=', platform.clock().toISOString())
    .orderBy('dueAt')
    .limit(MAX_RUNNING)
    .execute();
  for (const { id } of waiting) {
    if (platform.runningJobs.size >= MAX_RUNNING || platform.runningJobs.has(id)) continue;
    const claimed = await transact(operatorOf(platform), (work) => claimJob(work, id));
    if (claimed) runJob(platform, claimed.attempt, claimed.request);
  }
}

async function endSilentAttempts(platform: Platform): Promise<void> {
  const longAgo = new Date(platform.clock().getTime() - CLAIM_SECONDS * 1000).toISOString();
  const silent = await platform.database.reader
    .selectFrom('jobs')
    .select(['id', 'task', 'userId', 'claim', 'attempts', 'done', 'total'])
    .where('status', 'in', ['running', 'cancelling'])
    .where('updatedAt', '<', longAgo)
    .execute();
  for (const job of silent.filter(({ id }) => !platform.runningJobs.has(id))) {
    await transact(operatorOf(platform), async (work) => {
      // A job that fails keeps its claim. If its process was only cut off, it can still tell how it ended.
      const claim = job.claim ?? newId();
      const { numUpdatedRows } = await work.db
        .updateTable('jobs')
        .set({ claim, updatedAt: work.now })
        .where('id', '=', job.id)
        .where('status', 'in', ['running', 'cancelling'])
        .where('updatedAt', '<', longAgo)
        .executeTakeFirstOrThrow();
      const attempt = { ...job, claim, attempts: job.attempts ?? 1 };
      if (numUpdatedRows > 0n) await endAttempt(work, attempt, { problem: INTERRUPTED }, job);
    });
  }
}

async function claimJob(
  work: Work,
  id: string,
): Promise<{ attempt: Attempt; request: TaskRequest } | undefined> {
  const claim = newId();
  const { numUpdatedRows } = await work.db
    .updateTable('jobs')
    .set((old) => ({
      status: 'running',
      claim,
      attempts: old('attempts', '+', 1),
      done: 0,
      updatedAt: work.now,
    }))
    .where('id', '=', id)
    .where('status', '=', 'waiting')
    .executeTakeFirstOrThrow();
  const job = numUpdatedRows > 0n ? await findRecord(work, 'jobs', id) : undefined;
  if (!job?.request) return undefined;
  const attempt = { id, claim, task: job.task, userId: job.userId, attempts: job.attempts ?? 1 };
  if (job.userId && !(await findRecord(work, 'users', job.userId))?.active) {
    await endAttempt(work, attempt, { problem: { id: 'job.user-disabled', values: {} } }, job);
    return undefined;
  }
  await logJob(
    work.platform,
    work.db,
    id,
    t('job.started', { host: hostname(), attempt: attempt.attempts }),
  );
  return { attempt, request: JSON.parse(job.request) as TaskRequest };
}

/** For a restored database, whose unfinished jobs must not start by themselves days later. */
export async function abandonJobs(db: Db): Promise<void> {
  await db
    .updateTable('jobs')
    .set({ status: 'failed', claim: null, outcome: JSON.stringify({ problem: INTERRUPTED }) })
    .where('status', 'in', ['waiting', 'running', 'cancelling'])
    .execute();
}
