import { refuse } from '#shared/refusal.ts';
import { assertEveryCampus } from '../access/scope.ts';
import { readDataFolder } from '../data-folder.ts';
import type { NativeKind } from '../database/mssql-backup.ts';
import { countRows } from '../database/queries.ts';
import { noteInJob } from '../jobs/job-log.ts';
import { readTimes } from '../jobs/schedules.ts';
import type { Task } from '../jobs/task.ts';
import { defineSettings, settingsOf } from '../settings/settings.ts';
import { read, transact, type Work } from '../work.ts';
import { prefixOf } from './backup-files.ts';
import { recordBackup } from './record-backup.ts';

/** In cron's order. */
export const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'] as const;

export const nativeSettings = defineSettings({
  name: 'native-backups',
  title: 'native-backup.title',
  permission: 'backups.manage',
  fields: {
    folder: {
      type: 'text',
      maxLength: 180,
      label: 'backups.folder',
      hint: 'native-backup.folder-hint',
    },
    fullDay: {
      type: 'choice',
      choices: WEEKDAYS,
      labelPrefix: 'backup-day.',
      default: 'fri',
      label: 'native-backup.full-day',
      hint: 'native-backup.full-day-hint',
    },
    time: { type: 'text', maxLength: 5, required: true, label: 'field.time' },
    logMinutes: {
      type: 'choice',
      choices: ['0', '5', '15', '30', '60'],
      labelPrefix: 'log-minutes.',
      default: '0',
      label: 'native-backup.log-minutes',
      hint: 'native-backup.log-minutes-hint',
    },
    keepSets: {
      type: 'integer',
      required: true,
      min: 2,
      max: 104,
      label: 'native-backup.keep-sets',
      hint: 'native-backup.keep-sets-hint',
    },
    certificate: {
      type: 'text',
      maxLength: 128,
      label: 'native-backup.certificate',
      hint: 'native-backup.certificate-hint',
    },
    verify: { type: 'flag', label: 'native-backup.verify', hint: 'native-backup.verify-hint' },
  },
  defaults: () => ({
    folder: null,
    fullDay: 'fri' as const,
    time: '21:00',
    logMinutes: '0' as const,
    keepSets: 4,
    certificate: null,
    verify: true,
  }),
  validate(work, { folder, time }) {
    assertEveryCampus(work);
    readTimes(time, 'time');
    if (folder && work.platform.database.engine !== 'mssql')
      throw refuse('native-backup.other-engine', {}, 'folder');
  },
});

/** SQL Server's own backup. A differential or a log backup with no base becomes a full one. */
export const takeNativeBackup: Task<{ kind: NativeKind }, { id: string }> = {
  name: 'backups.native',
  repeatable: true,
  alerts: true,
  async run(caller, input) {
    const { platform } = caller;
    if (platform.database.engine !== 'mssql') throw refuse('native-backup.other-engine');
    const settings = await read(caller, (work) => settingsOf(work, nativeSettings));
    const { folder, keepSets } = settings;
    if (!folder) throw refuse('native-backup.no-folder');
    const { address } = readDataFolder(platform.dataFolder);
    const { backUpNatively } = await import('../database/mssql-backup.ts');

    for (const wanted of [input.kind, 'full'] as const) {
      const next = await read(caller, (work) =>
        nextNativeBackup(work, wanted, { folder, keepSets }),
      );
      if ((await backUpNatively(address, { ...settings, ...next })) === 'needs-full') continue;
      const id = await transact(caller, async (work) => {
        await work.db
          .updateTable('backups')
          .set({ status: 'removed' })
          .where('setNumber', '<=', next.setNumber - keepSets)
          .where('status', '=', 'kept')
          .execute();
        return recordBackup(work, { ...next, takenAt: work.now, host: new URL(address).hostname });
      });
      await noteInJob(caller, 'native-backup.written', { file: next.path });
      return { id };
    }
    throw new Error('SQL Server asked for a full backup before a full backup');
  },
};

/**
 * SQL Server has no documented way to delete a file, so names are reused instead: each full backup
 * begins a set, and takes over the names of the oldest set that is kept.
 */
export async function nextNativeBackup(
  work: Work,
  wanted: NativeKind,
  { folder, keepSets }: { folder: string; keepSets: number },
): Promise<{ kind: NativeKind; path: string; setNumber: number }> {
  const { last } = await work.db
    .selectFrom('backups')
    .select((eb) => eb.fn.max('setNumber').as('last'))
    .executeTakeFirstOrThrow();
  const kind = last === null ? 'full' : wanted;
  const setNumber = (last ?? -1) + (kind === 'full' ? 1 : 0);
  const { earlier } = await work.db
    .selectFrom('backups')
    .select(countRows().as('earlier'))
    .where('setNumber', '=', setNumber)
    .where('kind', '=', kind)
    .executeTakeFirstOrThrow();
  const ordinal = kind === 'full' ? '' : `-${String(earlier + 1).padStart(4, '0')}`;
  const name = `${prefixOf(work.platform)}-set${(setNumber % keepSets) + 1}-${kind}${ordinal}`;
  const slash = folder.startsWith('/') ? '/' : '\\';
  const path = `${folder.replace(/[\\/]+$/, '')}${slash}${name}.${kind === 'log' ? 'trn' : 'bak'}`;
  return { kind, path, setNumber };
}
