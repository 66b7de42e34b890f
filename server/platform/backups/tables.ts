import type { Instant } from '#shared/dates.ts';
import type { NativeKind } from '../database/mssql-backup.ts';
import { column, optional, type Migration } from '../database/schema.ts';

export type BackupKind = 'scheduled' | 'manual' | 'command' | NativeKind;

declare module '../database/tables.ts' {
  interface Tables {
    backups: {
      id: string;
      kind: BackupKind;
      takenAt: Instant;
      status: 'kept' | 'removed';
      /** The machine on which `path` is found. */
      host: string;
      path: string;
      secondPath: string | null;
      kilobytes: number | null;
      /** When a trial restore of it passed. */
      triedAt: Instant | null;
      /** SQL Server's own: which full backup it belongs to, counted from 0. */
      setNumber: number | null;
    };
  }
}

export const backupsMigration: Migration = {
  name: 'operations-backups',
  up: (schema) =>
    schema.createTable(
      'backups',
      {
        id: column.id,
        kind: column.key(20),
        takenAt: column.instant,
        status: column.key(12),
        host: column.text(255),
        path: column.text(2000),
        secondPath: optional(column.text(2000)),
        kilobytes: optional(column.integer),
        triedAt: optional(column.instant),
        setNumber: optional(column.integer),
      },
      { indexes: [['takenAt']] },
    ),
};
