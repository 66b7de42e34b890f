import { statfs } from 'node:fs/promises';
import { hostname } from 'node:os';
import type { Instant } from '#shared/dates.ts';
import { Outage } from '#shared/outage.ts';
import release from '../../../package.json' with { type: 'json' };
import { operatorOf } from '../access/actors.ts';
import { closeAlert, raiseAlert } from '../alerts/alerts.ts';
import { column, type Migration } from '../database/schema.ts';
import type { Chore } from '../housekeeping.ts';
import { findInstitution } from '../institution/load-institution.ts';
import type { Platform } from '../platform.ts';
import type { RowOf } from '../records.ts';
import { startWork, type Work } from '../work.ts';

const HEARTBEAT_SECONDS = 5;
const SILENT_SECONDS = 15;
const GONE_SECONDS = 90;
export const LOW_DISK_MEGABYTES = 1024;

declare module '../database/tables.ts' {
  interface Tables {
    /** A row for each server process, which removes it when it is shut down. */
    servers: {
      id: string;
      host: string;
      pid: number;
      version: string;
      startedAt: Instant;
      seenAt: Instant;
      freeMegabytes: number;
      memoryMegabytes: number;
    };
  }
}

export const serversMigration: Migration = {
  name: 'operations-servers',
  up: (schema) =>
    schema.createTable('servers', {
      id: column.id,
      host: column.text(255),
      pid: column.integer,
      version: column.text(60),
      startedAt: column.instant,
      seenAt: column.instant,
      freeMegabytes: column.integer,
      memoryMegabytes: column.integer,
    }),
};

export const heartbeat: Chore = {
  name: 'heartbeat',
  everySeconds: HEARTBEAT_SECONDS,
  atStart: true,
  run: beat,
  async atStop({ database, vitals }) {
    await database.transaction((db) =>
      db.deleteFrom('servers').where('id', '=', vitals.id).execute(),
    );
  },
};

function secondsAgo({ clock }: Platform, seconds: number): Instant {
  return new Date(clock().getTime() - seconds * 1000).toISOString();
}

export function isRunning(platform: Platform, { id, seenAt }: RowOf<'servers'>): boolean {
  return id === platform.vitals.id || seenAt >= secondsAgo(platform, SILENT_SECONDS);
}

export async function runningServers(platform: Platform): Promise<RowOf<'servers'>[]> {
  const servers = await platform.database.reader.selectFrom('servers').selectAll().execute();
  return servers.filter((server) => isRunning(platform, server));
}

export async function freeBytesIn(folder: string): Promise<number> {
  const { bavail, bsize } = await statfs(folder);
  return bavail * bsize;
}

async function beat(platform: Platform): Promise<void> {
  const { vitals } = platform;
  const now = platform.clock().toISOString();
  const state = {
    seenAt: now,
    freeMegabytes: Math.floor((await freeBytesIn(platform.dataFolder)) / 2 ** 20),
    memoryMegabytes: Math.round(process.memoryUsage.rss() / 2 ** 20),
  };
  try {
    await platform.database.transaction(async (db) => {
      const { id, startedAt } = vitals;
      const { numUpdatedRows } = await db
        .updateTable('servers')
        .set(state)
        .where('id', '=', id)
        .executeTakeFirstOrThrow();
      if (numUpdatedRows === 0n)
        await db
          .insertInto('servers')
          .values({
            ...state,
            id,
            startedAt,
            host: hostname(),
            pid: process.pid,
            version: release.version,
          })
          .execute();
      const institution = await findInstitution(db);
      if (institution)
        await raiseAlerts(
          await startWork(operatorOf(platform), db, institution),
          state.freeMegabytes,
        );
    });
  } catch (error) {
    vitals.steadySince = undefined;
    if (!(error instanceof Outage)) throw error;
    if (!vitals.outage) platform.log.error({ err: error }, 'The database cannot be used');
    vitals.outage ??= { since: now, cause: error };
    return;
  }
  if (vitals.outage) platform.log.warn({ since: vitals.outage.since }, 'The database is back');
  vitals.outage = undefined;
  vitals.steadySince ??= now;
}

async function raiseAlerts(work: Work, freeMegabytes: number): Promise<void> {
  const { db, platform, formats } = work;
  const { outage, steadySince } = platform.vitals;
  const host = hostname();
  // An outage cannot be written down while it lasts.
  if (outage)
    await raiseAlert(work, {
      topic: `${outage.cause.id}:${host}`,
      text: outage.cause.id === 'outage.full' ? 'alert.was-full' : 'alert.was-unreachable',
      values: { host, from: formats.instant(outage.since), to: formats.instant(work.now) },
    });

  const topic = `disk:${host}`;
  const open = await db
    .selectFrom('alerts')
    .select('id')
    .where('openTopic', '=', topic)
    .executeTakeFirst();
  if (!open && freeMegabytes < LOW_DISK_MEGABYTES)
    await raiseAlert(work, {
      topic,
      text: 'alert.low-disk',
      values: { host, megabytes: freeMegabytes },
    });
  if (open && freeMegabytes > LOW_DISK_MEGABYTES * 1.25) await closeAlert(work, topic);

  // After an outage every server looks silent, until it has had time to speak.
  if (!steadySince || steadySince > secondsAgo(platform, SILENT_SECONDS)) return;
  const gone = await db
    .selectFrom('servers')
    .selectAll()
    .where('seenAt', '<', secondsAgo(platform, GONE_SECONDS))
    .where('id', '!=', platform.vitals.id)
    .execute();
  for (const server of gone) {
    const { numDeletedRows } = await db
      .deleteFrom('servers')
      .where('id', '=', server.id)
      .executeTakeFirstOrThrow();
    if (numDeletedRows > 0n)
      await raiseAlert(work, {
        topic: `server:${server.host}`,
        text: 'alert.server-gone',
        values: { host: server.host, at: formats.instant(server.seenAt) },
      });
  }
}
