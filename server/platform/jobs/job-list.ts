import type { Instant } from '#shared/dates.ts';
import { labelOf, t } from '#shared/texts/index.ts';
import { assertEveryCampus } from '../access/scope.ts';
import { defineReport, when } from '../reports/report.ts';
import { getRecord } from '../records.ts';
import type { JobStatus } from '../tables.ts';
import type { Work } from '../work.ts';
import { isRepeatable } from './jobs.ts';
import type { Progress } from './task.ts';

export const jobsReport = defineReport({
  name: 'jobs',
  title: 'jobs.title',
  permission: 'operations.manage',
  parameters: {
    status: {
      type: 'choice',
      label: 'field.status',
      labelPrefix: 'job-status.',
      choices: ['waiting', 'running', 'done', 'failed', 'cancelled'],
    },
  },
  columns: {
    startedAt: { type: 'instant', label: 'jobs.started' },
    task: { type: 'choice', label: 'record.job', labelPrefix: 'task.', grow: 2 },
    startedBy: { type: 'text', label: 'jobs.started-by', grow: 1 },
    status: { type: 'choice', label: 'field.status', labelPrefix: 'job-status.' },
    attempts: { type: 'integer', label: 'jobs.attempts' },
    updatedAt: { type: 'instant', label: 'jobs.last-heard' },
  },
  order: ['-startedAt', '-id'],
  empty: 'jobs.none',
  query(work, { status }) {
    assertEveryCampus(work);
    return work.db
      .selectFrom('jobs')
      .leftJoin('users', 'users.id', 'jobs.userId')
      .select(['jobs.id', 'startedAt', 'task', 'jobs.status', 'attempts', 'jobs.updatedAt'])
      .select(({ fn, val }) => fn.coalesce('users.name', val(t('jobs.the-server'))).as('startedBy'))
      .where(when(status, 'jobs.status'));
  },
});

export interface JobDetails extends Progress {
  title: string;
  status: JobStatus;
  canRetry: boolean;
  log: { at: Instant; message: string }[];
}

/** What an administrator sees of anyone's job. Its output is for its own user alone. */
export async function jobDetails(work: Work, { id }: { id: string }): Promise<JobDetails> {
  assertEveryCampus(work);
  const job = await getRecord(work, 'jobs', id);
  const { done, total } = work.platform.runningJobs.get(id) ?? job;
  return {
    done,
    total,
    title: labelOf('task.', job.task),
    status: job.status,
    canRetry: ['failed', 'cancelled'].includes(job.status) && isRepeatable(work.platform, job),
    log: await work.db
      .selectFrom('jobLog')
      .select(['at', 'message'])
      .where('jobId', '=', id)
      .orderBy('line')
      .execute(),
  };
}
