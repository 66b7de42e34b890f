import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { systemClock } from '#shared/dates.ts';
import { refuse } from '#shared/refusal.ts';
import { operatorOf } from '../access/actors.ts';
import { audit } from '../audit/audit.ts';
import { runChecks, type CheckResult } from '../checks/run-checks.ts';
import { createDataFolder, embeddedAddress } from '../data-folder.ts';
import { findInstitution } from '../institution/load-institution.ts';
import { abandonJobs } from '../jobs/take-up-jobs.ts';
import { runTask, type TaskCaller } from '../jobs/task.ts';
import { migrationsOf, type Module } from '../module.ts';
import { closePlatform, openPlatform } from '../open-platform.ts';
import { transact } from '../work.ts';
import type { Backup } from './contents.ts';
import { unwritable } from './file-errors.ts';
import { writeFolderFiles } from './folder-files.ts';
import { loadDatabase } from './load-database.ts';

export interface Destination {
  folder: string;
  /** An empty database. Without one, SQLite in the folder. */
  database?: string;
  modules: readonly Module[];
  progress?: TaskCaller['progress'];
}

/** A file system's root has this even when nothing has been put on it. */
const ALWAYS_THERE = 'lost+found';

function entriesOf(folder: string): string[] {
  return readdirSync(folder).filter((name) => name !== ALWAYS_THERE);
}

export function assertEmptyFolder(folder: string): void {
  if (existsSync(folder) && (!statSync(folder).isDirectory() || entriesOf(folder).length > 0))
    throw refuse('restore.folder-in-use', { folder });
}

/**
 * Makes a data folder from a backup, or leaves nothing, and then checks the books. Books that had a
 * fault when they were backed up are restored with it, and it is among the results.
 */
export async function restoreBackup(backup: Backup, to: Destination): Promise<CheckResult[]> {
  const { folder, database, modules, progress } = to;
  assertEmptyFolder(folder);
  const created = mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    writeFolderFiles(folder, backup.manifest.files);
    await loadDatabase(database ?? embeddedAddress(folder), {
      backup,
      progress,
      migrations: migrationsOf(to),
      clock: systemClock,
      async beforeCommit(db) {
        await abandonJobs(db);
        await db.deleteFrom('servers').execute();
      },
    });
    // Until this, no command takes the folder for an institution's.
    createDataFolder(folder, database);
  } catch (error) {
    for (const path of created ? [created] : entriesOf(folder).map((name) => join(folder, name)))
      rmSync(path, { recursive: true, force: true });
    throw unwritable(error, folder);
  }

  const platform = await openPlatform({ dataFolder: folder, modules });
  try {
    if (!(await findInstitution(platform.database.reader))) return [];
    const operator = operatorOf(platform);
    const { takenAt, release } = backup.manifest;
    await transact(operator, (work) =>
      audit(work, {
        kind: 'backup',
        id: takenAt,
        label: basename(backup.file),
        action: 'restored',
        after: { takenAt, release },
      }),
    );
    return await runTask(operator, runChecks, null);
  } finally {
    await closePlatform(platform);
  }
}
