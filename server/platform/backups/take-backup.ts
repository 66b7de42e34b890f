import { createHash } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { copyFile, mkdir, open, rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { addDays } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import { noteInJob } from '../jobs/job-log.ts';
import { queueJob } from '../jobs/jobs.ts';
import type { Task, TaskCaller } from '../jobs/task.ts';
import { settingsOf } from '../settings/settings.ts';
import { read, transact, type Work } from '../work.ts';
import { backupsIn, nameFor, prefixOf, removeDrafts } from './backup-files.ts';
import { rowsIn } from './contents.ts';
import { unwritable } from './file-errors.ts';
import { recordBackup } from './record-backup.ts';
import { expiredAmong, type Retention } from './retention.ts';
import { backupSettings, ownFolder } from './settings.ts';
import { trialRestore } from './trial-restore.ts';
import { writeBackup } from './write-backup.ts';

/** Takes an encrypted backup as the settings say, copies it, and removes those that have expired. */
export const takeBackup: Task<{ kind: 'scheduled' | 'manual' }, { id: string }> = {
  name: 'backups.take',
  repeatable: true,
  alerts: true,
  async run(caller, { kind }) {
    const { platform, progress } = caller;
    const settings = await read(caller, (work) => settingsOf(work, backupSettings));
    const { passphrase, secondFolder } = settings;
    if (!passphrase) throw refuse('backups.no-passphrase');
    const folder = settings.folder ?? ownFolder(platform);
    if (!settings.folder) await mkdir(folder, { recursive: true, mode: 0o700 });

    const file = join(folder, nameFor(prefixOf(platform), platform.clock()));
    const { manifest, bytes, skipped } = await writeBackup(platform, {
      file,
      passphrase,
      progress,
    });
    const id = await transact(caller, (work) =>
      recordBackup(work, { kind, bytes, path: file, takenAt: manifest.takenAt }),
    );
    await noteInJob(caller, 'backup.written', {
      file,
      rows: rowsIn(manifest),
      files: manifest.files.length,
    });
    for (const path of skipped) await noteInJob(caller, 'backup.skipped', { path });
    await prune(caller, folder, settings);

    if (secondFolder) {
      const secondPath = await copyBackup(file, secondFolder);
      await transact(caller, ({ db }) =>
        db.updateTable('backups').set({ secondPath }).where('id', '=', id).execute(),
      );
      await noteInJob(caller, 'backup.copied', { file: secondPath });
      await prune(caller, secondFolder, settings);
    }
    if (kind === 'scheduled')
      await transact(caller, async (work) => {
        if (await isTrialDue(work, settings.trialDays)) await queueJob(work, trialRestore, { id });
      });
    return { id };
  },
};

async function isTrialDue(work: Work, trialDays: number): Promise<boolean> {
  if (trialDays === 0) return false;
  const recent = await work.db
    .selectFrom('backups')
    .select('id')
    .where('triedAt', '>=', work.formats.startOf(addDays(work.today, 1 - trialDays)))
    .limit(1)
    .executeTakeFirst();
  return recent === undefined;
}

async function copyBackup(file: string, folder: string): Promise<string> {
  const copy = join(folder, basename(file));
  const draft = `${copy}.${newId()}.tmp`;
  try {
    await copyFile(file, draft);
    const handle = await open(draft, 'r+');
    await handle.sync().finally(() => handle.close());
    if ((await hashOfFile(draft)) !== (await hashOfFile(file)))
      throw refuse('backup.damaged', { file: copy });
    await rename(draft, copy);
    return copy;
  } catch (error) {
    if (existsSync(draft)) await rm(draft);
    throw unwritable(error, copy);
  }
}

async function hashOfFile(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

async function prune(caller: TaskCaller, folder: string, retention: Retention): Promise<void> {
  const prefix = prefixOf(caller.platform);
  const dayOf = await read(caller, async ({ formats }) => formats.dayOf);
  for (const { file } of expiredAmong(await backupsIn(folder, prefix), retention, dayOf)) {
    await rm(file, { force: true });
    await transact(caller, ({ db }) =>
      db.updateTable('backups').set({ status: 'removed' }).where('path', '=', file).execute(),
    );
    await noteInJob(caller, 'backup.removed', { file });
  }
  await removeDrafts(folder, prefix);
}
