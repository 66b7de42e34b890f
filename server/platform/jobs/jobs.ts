import { hostname } from 'node:os';
import { newId } from '#shared/ids.ts';
import { found, refuse } from '#shared/refusal.ts';
import type { Problem } from '#shared/rpc-errors.ts';
import { labelOf, t } from '#shared/texts/index.ts';
import { assertEveryCampus } from '../access/scope.ts';
import { audit } from '../audit/audit.ts';
import type { Db } from '../database/tables.ts';
import { registered } from '../module.ts';
import type { Platform } from '../platform.ts';
import { getRecord, type RowOf } from '../records.ts';
import { read, transact, type Caller, type Work } from '../work.ts';
import { logJob } from './job-log.ts';
import { CANCELLED, runJob } from './run-job.ts';
import type { Progress, Task, TaskRequest } from './task.ts';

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

/** Starts a task and returns at once. Its user follows it with `jobs.get`, and can cancel it. */
export async function startJob<Input, Output>(
  caller: Caller,
  task: Task<Input, Output>,
  input: Input,
): Promise<JobHandle<Output>> {
  const { platform, actor, scope } = caller;
  const request = { task: task.name, input, actor, scope };
  const attempt = {
    id: newId(),
    task: task.name,
    userId: actor.userId,
    claim: newId(),
    attempts: 1,
  };
  await platform.database.transaction(async (db) => {
    await insertJob(caller, db, {
      ...attempt,
      status: 'running',
      request: task.repeatable ? JSON.stringify(request) : null,
    });
    await logJob(platform, db, attempt.id, t('job.started', { host: hostname(), attempt: 1 }));
  });
  runJob(platform, attempt, request);
  return { jobId: attempt.id };
}

/** Leaves a job for any server to take up, if this transaction commits. Its input must be JSON. */
export async function queueJob<Input, Output>(
  work: Work,
  task: Task<Input, Output>,
  input: Input,
): Promise<JobHandle<Output>> {
  const { actor, scope } = work;
  const id = newId();
  await insertJob(work, work.db, {
    id,
    task: task.name,
    userId: actor.userId,
    status: 'waiting',
    claim: null,
    attempts: 0,
    request: JSON.stringify({ task: task.name, input, actor, scope } satisfies TaskRequest),
  });
  return { jobId: id };
}

async function insertJob(
  { platform }: Caller,
  db: Db,
  job: Pick<RowOf<'jobs'>, 'id' | 'task' | 'userId' | 'status' | 'claim' | 'attempts' | 'request'>,
): Promise<void> {
  const now = platform.clock().toISOString();
  await db
    .insertInto('jobs')
    .values({
      ...job,
      done: 0,
      total: 0,
      outcome: null,
      dueAt: now,
      startedAt: now,
      updatedAt: now,
    })
    .execute();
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
  return job.outcome ? { ...state, ...(JSON.parse(job.outcome) as Partial<JobState>) } : state;
}

export async function cancelJob(caller: Caller, { id }: { id: string }): Promise<void> {
  await read(caller, (work) => ownJob(work, id));
  await stopJob(caller, id);
}

/** An administrator's cancellation of anyone's job. */
export async function cancelAnyJob(caller: Caller, { id }: { id: string }): Promise<void> {
  assertEveryCampus(caller);
  const job = await read(caller, (work) => getRecord(work, 'jobs', id));
  if (job.outcome) throw refuse('job.already-ended');
  await stopJob(caller, id);
  await transact(caller, (work) => auditJob(work, job, 'cancelled'));
}

async function stopJob({ platform }: Caller, id: string): Promise<void> {
  const live = platform.runningJobs.get(id);
  // On SQLite the job may hold the write lock, so this must not wait for the database.
  if (live) return void (live.stop = 'cancelled');
  await platform.database.transaction(async (db) => {
    const job = db.updateTable('jobs').where('id', '=', id);
    const { numUpdatedRows } = await job
      .set({ status: 'cancelled', outcome: CANCELLED })
      .where('status', '=', 'waiting')
      .executeTakeFirstOrThrow();
    if (numUpdatedRows > 0n) await logJob(platform, db, id, t('job.cancelled'));
    await job.set({ status: 'cancelling' }).where('status', '=', 'running').execute();
  });
}

/** Queues a failed or cancelled job again, as the user who first started it. */
export async function retryJob(work: Work, { id }: { id: string }): Promise<void> {
  assertEveryCampus(work);
  const job = await getRecord(work, 'jobs', id);
  const { numUpdatedRows } = await work.db
    .updateTable('jobs')
    .set({
      status: 'waiting',
      outcome: null,
      claim: null,
      attempts: 0,
      dueAt: work.now,
      updatedAt: work.now,
    })
    .where('id', '=', id)
    .where('status', 'in', ['failed', 'cancelled'])
    .executeTakeFirstOrThrow();
  if (numUpdatedRows === 0n || !isRepeatable(work.platform, job)) throw refuse('job.cannot-retry');
  await logJob(work.platform, work.db, id, t('job.retried', { name: work.actor.name }));
  await auditJob(work, job, 'run-again');
}

export function isRepeatable(
  platform: Platform,
  job: Pick<RowOf<'jobs'>, 'task' | 'request'>,
): boolean {
  const task = registered(platform, 'tasks').find(({ name }) => name === job.task);
  return job.request !== null && task?.repeatable === true;
}

function auditJob(work: Work, { id, task }: RowOf<'jobs'>, action: string): Promise<void> {
  return audit(work, { kind: 'job', id, label: labelOf('task.', task), action });
}
