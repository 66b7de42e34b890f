import { setTimeout as sleep } from 'node:timers/promises';
import { isOutageId, Outage } from '#shared/outage.ts';
import { problemsOf, type Problem } from '#shared/rpc-errors.ts';
import { labelOf, t } from '#shared/texts/index.ts';
import { operatorOf } from '../access/actors.ts';
import { closeAlert, raiseAlert } from '../alerts/alerts.ts';
import { registered } from '../module.ts';
import type { Platform } from '../platform.ts';
import type { RowOf } from '../records.ts';
import { transact, type Work } from '../work.ts';
import { logJob } from './job-log.ts';
import type { Progress, TaskRequest } from './task.ts';

const HEARTBEAT_MILLISECONDS = 1000;
/** The waits before further attempts: after an interruption, and after the job itself failed. */
const RETRY_SECONDS = { interrupted: [0, 10, 60], failed: [60, 900] };

export const INTERRUPTED: Problem = { id: 'job.interrupted', values: {} };

/** One run of a job. It may change the job's row only while the row still has its claim. */
export type Attempt = Pick<RowOf<'jobs'>, 'id' | 'task' | 'userId'> & {
  claim: string;
  attempts: number;
};

export interface LiveJob extends Progress {
  stop?: 'cancelled' | 'shutdown';
  finished: Promise<void>;
}

/**
 * The jobs that this process is running. Their progress is read from here, because on SQLite a
 * job that holds the write lock would keep its own progress from being saved.
 */
export type RunningJobs = Map<string, LiveJob>;

type Ending = { output: unknown } | { problem: Problem };

/** Runs a job that this process has claimed, and returns at once. */
export function runJob(platform: Platform, attempt: Attempt, request: TaskRequest): void {
  const live: LiveJob = { done: 0, total: 0, finished: Promise.resolve() };
  const logFailure = (error: unknown): void =>
    platform.log.error({ err: error, task: attempt.task }, 'A job failed');
  let beating: Promise<void> | undefined;
  const heartbeat = setInterval(() => {
    beating ??= saveProgress(platform, attempt, live)
      .catch((error: unknown) =>
        platform.log.debug({ err: error }, 'A job’s progress was not saved'),
      )
      .finally(() => (beating = undefined));
  }, HEARTBEAT_MILLISECONDS);

  async function run(): Promise<Ending> {
    try {
      const output = await platform.tasks.run(
        { ...request, jobId: attempt.id },
        (progress) => !Object.assign(live, progress).stop,
      );
      return { output };
    } catch (error) {
      const [problem] = problemsOf(error);
      if (!problem) logFailure(error);
      if (problem?.id === 'job.cancelled' && live.stop === 'shutdown')
        return { problem: INTERRUPTED };
      return { problem: problem ?? { id: 'error.unexpected', values: {} } };
    }
  }

  async function save(ending: Ending): Promise<void> {
    for (;;) {
      try {
        return await transact(operatorOf(platform), (work) =>
          endAttempt(work, attempt, ending, live),
        );
      } catch (error) {
        const passing = error instanceof Outage || problemsOf(error)[0]?.id === 'database.busy';
        if (!passing || platform.vitals.closing) throw error;
        await sleep(HEARTBEAT_MILLISECONDS);
      }
    }
  }

  platform.runningJobs.set(attempt.id, live);
  live.finished = run()
    .then(save)
    .catch(logFailure)
    .finally(async () => {
      clearInterval(heartbeat);
      await beating;
      platform.runningJobs.delete(attempt.id);
    });
}

/** Renews the claim, and learns of a cancellation or a takeover by another process. */
function saveProgress(platform: Platform, { id, claim }: Attempt, live: LiveJob): Promise<void> {
  return platform.database.transaction(async (db) => {
    await db
      .updateTable('jobs')
      .set({ done: live.done, total: live.total, updatedAt: platform.clock().toISOString() })
      .where('id', '=', id)
      .where('claim', '=', claim)
      .execute();
    const job = await db
      .selectFrom('jobs')
      .select(['status', 'claim'])
      .where('id', '=', id)
      .executeTakeFirst();
    if (job?.claim !== claim || job.status === 'cancelling') live.stop = 'cancelled';
  });
}

/** Records how an attempt ended: the job is done, has failed, or waits for another. */
export async function endAttempt(
  work: Work,
  attempt: Attempt,
  ending: Ending,
  { done, total }: Progress,
): Promise<void> {
  const { id, claim } = attempt;
  const row = work.db.updateTable('jobs').where('id', '=', id).where('claim', '=', claim);
  const { numUpdatedRows } = await row
    .set({ done, total, updatedAt: work.now })
    .executeTakeFirstOrThrow();
  if (numUpdatedRows === 0n) return;
  const job = await work.db
    .selectFrom('jobs')
    .select('status')
    .where('id', '=', id)
    .executeTakeFirstOrThrow();

  const task = registered(work.platform, 'tasks').find(({ name }) => name === attempt.task);
  const alerts = task?.alerts === true || attempt.userId === null;
  const topic = `job:${attempt.task}`;
  const log = (message: string): Promise<void> => logJob(work.platform, work.db, id, message);
  if ('output' in ending) {
    await row.set({ status: 'done', outcome: JSON.stringify(ending) }).execute();
    if (alerts) await closeAlert(work, topic);
    return log(t('job.finished'));
  }
  if (ending.problem.id === 'job.cancelled' || job.status === 'cancelling') {
    await row.set({ status: 'cancelled', outcome: CANCELLED }).execute();
    return log(t('job.cancelled'));
  }

  const reason = t(ending.problem.id, ending.problem.values);
  const seconds = task?.repeatable ? waitBeforeRetry(attempt, ending.problem) : undefined;
  await log(reason);
  if (seconds === undefined) {
    await row.set({ status: 'failed', outcome: JSON.stringify(ending) }).execute();
  } else {
    const dueAt = new Date(Date.parse(work.now) + seconds * 1000).toISOString();
    await row.set({ status: 'waiting', claim: null, dueAt }).execute();
    await log(t('job.will-retry', { at: work.formats.instant(dueAt) }));
  }
  if (alerts && (seconds === undefined || !isInterruption(ending.problem))) {
    const values = { reason, job: labelOf('task.', attempt.task) };
    await raiseAlert(work, { topic, values, text: 'alert.job-failed' });
  }
}

export const CANCELLED = JSON.stringify({ problem: { id: 'job.cancelled', values: {} } });

function isInterruption({ id }: Problem): boolean {
  return id === 'job.interrupted' || id === 'database.busy' || isOutageId(id);
}

/** A user who is waiting is told of a failure at once. A job that nobody watches tries again. */
function waitBeforeRetry({ attempts, userId }: Attempt, problem: Problem): number | undefined {
  if (isInterruption(problem)) return RETRY_SECONDS.interrupted[attempts - 1];
  return userId === null ? RETRY_SECONDS.failed[attempts - 1] : undefined;
}
