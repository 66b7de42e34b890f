import { newId } from '#shared/ids.ts';
import { found } from '#shared/refusal.ts';
import { problemsOf, type Problem } from '#shared/rpc-errors.ts';
import type { Platform } from '../platform.ts';
import { getRecord, type RowOf } from '../records.ts';
import { read, type Caller, type Work } from '../work.ts';
import { runTask, type Progress, type Task } from './task.ts';

const HEARTBEAT_MILLISECONDS = 1000;
const GIVEN_UP_MILLISECONDS = 120_000;

/** `output` only carries the type of the job's result to the screen that follows it. */
export interface JobHandle<Output> {
  jobId: string;
  output?: Output;
}

export interface JobState extends Progress {
  status: RowOf<'jobs'>['status'];
  output: unknown;
  problem: Problem | null;
}

/**
 * The jobs that this process is running. Their progress is read from here, because on SQLite a
 * job that holds the write lock would keep its own progress from being saved.
 */
export type RunningJobs = Map<string, Progress & { cancelled: boolean; finished: Promise<void> }>;

/** Starts a task and returns at once. Its user follows it with `jobs.get`, and can cancel it. */
export async function startJob<Input, Output>(
  caller: Caller,
  task: Task<Input, Output>,
  input: Input,
): Promise<JobHandle<Output>> {
  const { platform } = caller;
  const id = newId();
  const now = platform.clock().toISOString();
  await platform.database.transaction((db) =>
    db
      .insertInto('jobs')
      .values({
        id,
        task: task.name,
        userId: caller.actor.userId,
        status: 'running',
        done: 0,
        total: 0,
        outcome: null,
        startedAt: now,
        updatedAt: now,
      })
      .execute(),
  );

  const live = { done: 0, total: 0, cancelled: false, finished: Promise.resolve() };
  const logFailure = (error: unknown): void =>
    platform.log.error({ err: error, task: task.name }, 'A job failed');
  let beating = false;
  const heartbeat = setInterval(() => {
    if (beating) return;
    beating = true;
    saveProgress(platform, id, live)
      .catch(logFailure)
      .finally(() => (beating = false));
  }, HEARTBEAT_MILLISECONDS);

  async function run(): Promise<Pick<RowOf<'jobs'>, 'status' | 'outcome'>> {
    try {
      const output = await runTask(
        caller,
        task,
        input,
        (progress) => !Object.assign(live, progress).cancelled,
      );
      return { status: 'done', outcome: JSON.stringify({ output }) };
    } catch (error) {
      const [problem] = problemsOf(error);
      if (!problem) logFailure(error);
      return {
        status: problem?.id === 'job.cancelled' ? 'cancelled' : 'failed',
        outcome: JSON.stringify({ problem: problem ?? { id: 'error.unexpected', values: {} } }),
      };
    } finally {
      clearInterval(heartbeat);
    }
  }

  platform.runningJobs.set(id, live);
  live.finished = run()
    .then((ending) =>
      platform.database.transaction(
        async (db) =>
          void (await db
            .updateTable('jobs')
            .set({ ...ending, done: live.done, total: live.total })
            .where('id', '=', id)
            .execute()),
      ),
    )
    .catch(logFailure)
    .finally(() => platform.runningJobs.delete(id));
  return { jobId: id };
}

/** Lets the other server processes see the progress, and brings back a cancellation made there. */
function saveProgress(
  platform: Platform,
  id: string,
  live: Progress & { cancelled: boolean },
): Promise<void> {
  return platform.database.transaction(async (db) => {
    await db
      .updateTable('jobs')
      .set({ done: live.done, total: live.total, updatedAt: platform.clock().toISOString() })
      .where('id', '=', id)
      .execute();
    const job = await db
      .selectFrom('jobs')
      .select('status')
      .where('id', '=', id)
      .executeTakeFirst();
    if (job?.status === 'cancelling') live.cancelled = true;
  });
}

async function ownJob(work: Work, id: string): Promise<RowOf<'jobs'>> {
  const job = await getRecord(work, 'jobs', id);
  return found(job.userId === work.actor.userId ? job : undefined);
}

export async function jobState(work: Work, { id }: { id: string }): Promise<JobState> {
  const live = work.platform.runningJobs.get(id);
  const job = await ownJob(work, id);
  const { done, total } = live ?? job;
  const state: JobState = { status: job.status, done, total, output: null, problem: null };
  if (job.outcome) return { ...state, ...(JSON.parse(job.outcome) as Partial<JobState>) };
  const abandoned =
    !live && Date.parse(work.now) - Date.parse(job.updatedAt) > GIVEN_UP_MILLISECONDS;
  return abandoned
    ? { ...state, status: 'failed', problem: { id: 'job.interrupted', values: {} } }
    : state;
}

export async function cancelJob(caller: Caller, { id }: { id: string }): Promise<void> {
  await read(caller, (work) => ownJob(work, id));
  const live = caller.platform.runningJobs.get(id);
  if (live) live.cancelled = true;
  else
    await caller.platform.database.transaction((db) =>
      db
        .updateTable('jobs')
        .set({ status: 'cancelling' })
        .where('id', '=', id)
        .where('status', '=', 'running')
        .execute(),
    );
}
