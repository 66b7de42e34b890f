import { t, type TextKey, type TextValues } from '#shared/texts/index.ts';
import type { Db } from '../database/tables.ts';
import type { Platform } from '../platform.ts';
import type { TaskCaller } from './task.ts';

/** Adds a line to the log of the job that is running this task. Call it outside any transaction. */
export async function noteInJob(
  { platform, jobId }: TaskCaller,
  text: TextKey,
  values?: TextValues,
): Promise<void> {
  if (jobId)
    await platform.database.transaction((db) => logJob(platform, db, jobId, t(text, values)));
}

export async function logJob(
  platform: Platform,
  db: Db,
  jobId: string,
  message: string,
): Promise<void> {
  const { last } = await db
    .selectFrom('jobLog')
    .select(({ fn }) => fn.max('line').as('last'))
    .where('jobId', '=', jobId)
    .executeTakeFirstOrThrow();
  await db
    .insertInto('jobLog')
    .values({ jobId, message, line: (last ?? 0) + 1, at: platform.clock().toISOString() })
    .execute();
}
