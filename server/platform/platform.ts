import type { Logger } from 'pino';
import type { Clock } from '#shared/dates.ts';
import type { Signer } from '#shared/signing.ts';
import type { Database } from './database/database.ts';
import type { RunningJobs } from './jobs/run-job.ts';
import type { TaskRunner } from './jobs/task.ts';
import type { Module } from './module.ts';
import type { Vitals } from './operations/vitals.ts';
import type { Secrets } from './secrets.ts';

/** What one server process holds. All lasting state is in the database or the data folder. */
export interface Platform {
  database: Database;
  dataFolder: string;
  /** The institution's key. It is kept in the data folder, never in the database. */
  signer: Signer;
  secrets: Secrets;
  clock: Clock;
  log: Logger;
  modules: readonly Module[];
  tasks: TaskRunner;
  runningJobs: RunningJobs;
  vitals: Vitals;
}
