import { destination, pino } from 'pino';
import { systemClock, type Clock } from '#shared/dates.ts';
import { messageOf, Refusal, refuse } from '#shared/refusal.ts';
import { offerPermissions, unofferedPermissions } from './access/standard-roles.ts';
import { readDataFolder } from './data-folder.ts';
import { openDatabase } from './database/database.ts';
import { migrate } from './database/migrate.ts';
import { executeTask } from './jobs/task.ts';
import { workerPool } from './jobs/worker-threads.ts';
import type { Module } from './module.ts';
import type { Platform } from './platform.ts';

export interface PlatformOptions {
  dataFolder: string;
  modules: readonly Module[];
  clock?: Clock;
  /** The script that worker threads run. Without it, tasks run on this thread. */
  workerEntry?: URL;
}

/** Opens a data folder and brings its database up to date. */
export async function openPlatform({
  dataFolder,
  modules,
  clock = systemClock,
  workerEntry,
}: PlatformOptions): Promise<Platform> {
  const { address, signer, secrets } = readDataFolder(dataFolder);
  const log = pino(
    { level: process.env.DAFTARI_LOG ?? 'warn' },
    destination({ dest: 2, sync: true }),
  );
  const database = await openDatabase(address, (error) =>
    log.warn({ reason: error.message }, 'A database connection was lost'),
  );
  try {
    await migrate(
      database,
      modules.flatMap((module) => module.migrations),
      clock,
    );
    if ((await unofferedPermissions(database.reader, modules)).length > 0)
      await database.transaction((db) => offerPermissions(db, modules));
  } catch (error) {
    await database.close();
    throw error instanceof Refusal
      ? error
      : refuse('database.unopened', { reason: messageOf(error) });
  }

  const platform: Platform = {
    database,
    dataFolder,
    signer,
    secrets,
    clock,
    log,
    modules,
    runningJobs: new Map(),
    tasks: workerEntry
      ? workerPool(workerEntry, dataFolder)
      : {
          run: (request, onProgress) => executeTask(platform, request, onProgress),
          close: async () => {},
        },
  };
  return platform;
}

export async function closePlatform(platform: Platform): Promise<void> {
  const jobs = [...platform.runningJobs.values()];
  for (const job of jobs) job.cancelled = true;
  await platform.tasks.close();
  await Promise.all(jobs.map((job) => job.finished));
  await platform.database.close();
}
