import type { Instant } from '#shared/dates.ts';
import { column, type Migration } from '../database/schema.ts';

declare module '../database/tables.ts' {
  interface Tables {
    jobLog: { jobId: string; line: number; at: Instant; message: string };
    /** Everything that a schedule called for up to `seenUntil` has been started. */
    schedules: { name: string; patterns: string; seenUntil: Instant };
  }
}

export const jobsMigration: Migration = {
  name: 'operations-jobs',
  async up(schema) {
    await schema.addOptionalColumn('jobs', 'request', column.longText);
    await schema.addOptionalColumn('jobs', 'attempts', column.integer);
    await schema.addOptionalColumn('jobs', 'claim', column.uuid);
    await schema.addOptionalColumn('jobs', 'dueAt', column.instant);
    await schema.createIndex('jobs', ['status']);
    await schema.createTable(
      'jobLog',
      { jobId: column.uuid, line: column.integer, at: column.instant, message: column.longText },
      { primaryKey: ['jobId', 'line'] },
    );
    await schema.createTable(
      'schedules',
      { name: column.key(60), patterns: column.longText, seenUntil: column.instant },
      { primaryKey: ['name'] },
    );
  },
};
