import { addDays, type Day } from '#shared/dates.ts';
import type { BackupFile } from './backup-files.ts';

export interface Retention {
  keepDays: number;
  keepWeeks: number;
  keepMonths: number;
}

function mondayOf(day: Day): Day {
  return addDays(day, -((new Date(day).getUTCDay() + 6) % 7));
}

/**
 * Of backups listed newest first, those that can go. Only days, weeks and months that have a backup
 * are counted, so neither a long shutdown nor a wrong clock empties the folder.
 */
export function expiredAmong(
  backups: BackupFile[],
  { keepDays, keepWeeks, keepMonths }: Retention,
  dayOf: (moment: Date) => Day,
): BackupFile[] {
  const latest = (count: number, periodOf: (day: Day) => string): BackupFile[][] =>
    [...Map.groupBy(backups, ({ takenAt }) => periodOf(dayOf(takenAt))).values()].slice(0, count);
  const kept = new Set([
    ...latest(keepDays, (day) => day).flat(),
    ...latest(keepWeeks, mondayOf).map(([last]) => last),
    ...latest(keepMonths, (day) => day.slice(0, 7)).map(([last]) => last),
  ]);
  return backups.filter((backup) => !kept.has(backup));
}
