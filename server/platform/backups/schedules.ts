import type { NativeKind } from '../database/mssql-backup.ts';
import { queueJob } from '../jobs/jobs.ts';
import { readTimes, type Schedule } from '../jobs/schedules.ts';
import { settingsOf } from '../settings/settings.ts';
import { nativeSettings, takeNativeBackup, WEEKDAYS } from './native-backup.ts';
import { backupSettings } from './settings.ts';
import { takeBackup } from './take-backup.ts';

export const backupSchedule: Schedule = {
  name: 'backup',
  async patterns(work) {
    const { times } = await settingsOf(work, backupSettings);
    return times ? readTimes(times).map((time) => `${time} * * *`) : [];
  },
  start: (work) => queueJob(work, takeBackup, { kind: 'scheduled' }),
};

export function nativePatterns(
  kind: NativeKind,
  { time, fullDay, logMinutes }: { time: string; fullDay: string; logMinutes: string },
): string[] {
  if (kind === 'log') return logMinutes === '0' ? [] : [`*/${logMinutes} * * * *`];
  const days = WEEKDAYS.filter((day) => (day === fullDay) === (kind === 'full'));
  return readTimes(time).map((at) => `${at} * * ${days.join()}`);
}

function nativeSchedule(kind: NativeKind): Schedule {
  return {
    name: `native-${kind}`,
    async patterns(work) {
      if (work.platform.database.engine !== 'mssql') return [];
      const settings = await settingsOf(work, nativeSettings);
      return settings.folder ? nativePatterns(kind, settings) : [];
    },
    start: (work) => queueJob(work, takeNativeBackup, { kind }),
  };
}

export const backupSchedules = [
  backupSchedule,
  nativeSchedule('full'),
  nativeSchedule('differential'),
  nativeSchedule('log'),
];
