import { setTimeout as sleep } from 'node:timers/promises';
import { Outage } from '#shared/outage.ts';
import { assertEveryCampus } from '../access/scope.ts';
import { backupOverview, type BackupOverview } from '../backups/overview.ts';
import { countRows } from '../database/queries.ts';
import type { Db, Engine } from '../database/tables.ts';
import type { Route } from '../http/route.ts';
import type { Platform } from '../platform.ts';
import type { RowOf } from '../records.ts';
import type { JobStatus } from '../tables.ts';
import type { Work } from '../work.ts';
import { isRunning, LOW_DISK_MEGABYTES } from './servers.ts';

/** A pulled cable makes a query hang, and a load balancer should not wait for it. */
const PATIENCE_MILLISECONDS = 5000;

export const healthRoute: Route = {
  method: 'GET',
  url: '/health',
  access: 'public',
  async answer({ platform }, _request, reply) {
    reply.header('cache-control', 'no-store');
    try {
      await timeDatabase(platform);
      if (platform.database.isFull()) throw new Outage('outage.full');
      return { status: 'ok' };
    } catch (error) {
      if (!(error instanceof Outage)) throw error;
      const status = error.id === 'outage.full' ? 'disk-full' : 'database-unreachable';
      return reply.code(503).send({ status, message: error.message });
    }
  },
};

/** The milliseconds that the database takes over the smallest query. */
export async function timeDatabase({ database }: Platform): Promise<number> {
  const started = performance.now();
  const answered = new AbortController();
  await Promise.race([
    database.reader.selectFrom('migrations').select('name').limit(1).execute(),
    sleep(PATIENCE_MILLISECONDS, undefined, { signal: answered.signal }).then(() =>
      Promise.reject(new Outage('outage.database')),
    ),
  ]).finally(() => answered.abort());
  return performance.now() - started;
}

export interface Health {
  database: { engine: Engine; milliseconds: number; full: boolean };
  servers: (RowOf<'servers'> & { running: boolean; answering: boolean; lowDisk: boolean })[];
  jobs: Record<JobStatus, number>;
  backups: BackupOverview;
}

export async function healthOf(work: Work): Promise<Health> {
  assertEveryCampus(work);
  const { platform, db } = work;
  const servers = await db.selectFrom('servers').selectAll().orderBy('startedAt').execute();
  return {
    database: {
      engine: platform.database.engine,
      milliseconds: await timeDatabase(platform),
      full: platform.database.isFull(),
    },
    servers: servers.map((server) => ({
      ...server,
      running: isRunning(platform, server),
      answering: server.id === platform.vitals.id,
      lowDisk: server.freeMegabytes < LOW_DISK_MEGABYTES,
    })),
    jobs: await countJobs(db),
    backups: await backupOverview(work),
  };
}

async function countJobs(db: Db): Promise<Health['jobs']> {
  const counts = { waiting: 0, running: 0, cancelling: 0, done: 0, failed: 0, cancelled: 0 };
  const rows = await db
    .selectFrom('jobs')
    .select(['status', countRows().as('counted')])
    .groupBy('status')
    .execute();
  for (const { status, counted } of rows) counts[status] = counted;
  return counts;
}
