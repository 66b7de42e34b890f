import { rm, writeFile } from 'node:fs/promises';
import { isAbsolute, join, resolve } from 'node:path';
import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import { assertEveryCampus } from '../access/scope.ts';
import { BACKUPS_FOLDER } from '../data-folder.ts';
import { readTimes } from '../jobs/schedules.ts';
import type { Platform } from '../platform.ts';
import { readSetting } from '../settings/setting-rows.ts';
import { defineSettings } from '../settings/settings.ts';
import { unwritable } from './file-errors.ts';

const MIN_PASSPHRASE_LENGTH = 12;

export const backupSettings = defineSettings({
  name: 'backups',
  title: 'backups.title',
  permission: 'backups.manage',
  fields: {
    passphrase: {
      type: 'text',
      maxLength: 200,
      secret: true,
      label: 'field.passphrase',
      hint: 'backups.passphrase-hint',
    },
    times: { type: 'text', maxLength: 200, label: 'backups.times', hint: 'backups.times-hint' },
    folder: { type: 'text', maxLength: 300, label: 'backups.folder', hint: 'backups.folder-hint' },
    secondFolder: {
      type: 'text',
      maxLength: 300,
      label: 'backups.second-folder',
      hint: 'backups.second-folder-hint',
    },
    keepDays: { type: 'integer', required: true, min: 1, max: 366, label: 'backups.keep-days' },
    keepWeeks: { type: 'integer', required: true, min: 0, max: 260, label: 'backups.keep-weeks' },
    keepMonths: { type: 'integer', required: true, min: 0, max: 240, label: 'backups.keep-months' },
    trialDays: {
      type: 'integer',
      required: true,
      min: 0,
      max: 366,
      label: 'backups.trial-days',
      hint: 'backups.trial-days-hint',
    },
  },
  defaults: () => ({
    passphrase: null,
    times: null,
    folder: null,
    secondFolder: null,
    keepDays: 7,
    keepWeeks: 5,
    keepMonths: 12,
    trialDays: 7,
  }),
  async validate(work, { passphrase, times, folder, secondFolder }) {
    assertEveryCampus(work);
    if (passphrase) assertLongEnough(passphrase);
    if (times) readTimes(times, 'times');
    if (times && !passphrase) throw refuse('backups.no-passphrase', {}, 'passphrase');
    if (folder) await assertWritable(folder, 'folder');
    if (secondFolder) await assertWritable(secondFolder, 'secondFolder');
    if (secondFolder && resolve(secondFolder) === resolve(folder ?? ownFolder(work.platform)))
      throw refuse('backups.same-folder', {}, 'secondFolder');
  },
});

/** Where backups go when no folder is named. */
export function ownFolder({ dataFolder }: Platform): string {
  return resolve(dataFolder, BACKUPS_FOLDER);
}

export function assertLongEnough(passphrase: string): void {
  if (passphrase.length < MIN_PASSPHRASE_LENGTH)
    throw refuse('backups.short-passphrase', { least: MIN_PASSPHRASE_LENGTH }, 'passphrase');
}

export async function savedPassphrase({ database, secrets }: Platform): Promise<string | null> {
  const saved = await readSetting<{ passphrase?: string | null }>(database.reader, 'backups');
  return saved?.value.passphrase ? secrets.reveal(saved.value.passphrase) : null;
}

/** A missing folder is never made: it may be a share that is not mounted. */
async function assertWritable(folder: string, field: string): Promise<void> {
  if (!isAbsolute(folder)) throw refuse('backups.relative-folder', {}, field);
  const probe = join(folder, `daftari-${newId()}.tmp`);
  try {
    await writeFile(probe, 'Daftari', { flag: 'wx' });
    await rm(probe);
  } catch (error) {
    throw unwritable(error, folder, field);
  }
}
