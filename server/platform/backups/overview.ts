import type { Instant } from '#shared/dates.ts';
import { assertEveryCampus } from '../access/scope.ts';
import { nextDue } from '../jobs/schedules.ts';
import { defineReport } from '../reports/report.ts';
import { settingsOf } from '../settings/settings.ts';
import type { Work } from '../work.ts';
import { nativeSettings } from './native-backup.ts';
import { backupSchedule } from './schedules.ts';
import { backupSettings } from './settings.ts';

const RECENT_HOURS = 26;

export interface BackupOverview {
  hasPassphrase: boolean;
  hasSecondFolder: boolean;
  /** Whether SQL Server's own backups are set up. Null on another engine. */
  native: boolean | null;
  lastAt: Instant | null;
  lastCopiedAt: Instant | null;
  lastTriedAt: Instant | null;
  nextAt: Instant | null;
  /** Whether the last backup, and the last with a second copy, are from the past day or so. */
  recent: boolean;
  recentCopy: boolean;
}

/** SQL Server's own backups hold no keys, and so do not count as the last one. */
export async function backupOverview(work: Work): Promise<BackupOverview> {
  const { passphrase, secondFolder } = await settingsOf(work, backupSettings);
  const whole = work.db.selectFrom('backups').where('setNumber', 'is', null);
  const last = await whole
    .select(({ fn }) => [fn.max('takenAt').as('lastAt'), fn.max('triedAt').as('lastTriedAt')])
    .executeTakeFirstOrThrow();
  const copied = await whole
    .select(({ fn }) => fn.max('takenAt').as('lastCopiedAt'))
    .where('secondPath', 'is not', null)
    .executeTakeFirstOrThrow();
  const isRecent = (at: Instant | null): boolean =>
    at !== null && Date.parse(work.now) - Date.parse(at) < RECENT_HOURS * 3_600_000;
  return {
    recent: isRecent(last.lastAt),
    recentCopy: isRecent(copied.lastCopiedAt),
    ...last,
    ...copied,
    hasPassphrase: passphrase !== null,
    hasSecondFolder: secondFolder !== null,
    native:
      work.platform.database.engine === 'mssql'
        ? (await settingsOf(work, nativeSettings)).folder !== null
        : null,
    nextAt: nextDue(work, await backupSchedule.patterns(work), work.now),
  };
}

export const backupsReport = defineReport({
  name: 'backups',
  title: 'backups.title',
  permission: 'backups.manage',
  parameters: { removed: { type: 'flag', label: 'backups.show-removed' } },
  columns: {
    takenAt: { type: 'instant', label: 'backups.taken' },
    kind: { type: 'choice', label: 'field.kind', labelPrefix: 'backup-kind.', width: 150 },
    path: { type: 'text', label: 'backups.file', grow: 3 },
    secondPath: { type: 'text', label: 'backups.second-copy', grow: 1 },
    kilobytes: { type: 'integer', label: 'backups.kilobytes' },
    triedAt: { type: 'instant', label: 'backups.tried' },
    status: { type: 'choice', label: 'field.status', labelPrefix: 'backup-status.', width: 100 },
  },
  order: ['-takenAt', '-id'],
  empty: 'backups.none',
  query(work, { removed }) {
    assertEveryCampus(work);
    return work.db
      .selectFrom('backups')
      .selectAll()
      .$if(!removed, (query) => query.where('status', '=', 'kept'));
  },
});
