import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import { noteInJob } from '../jobs/job-log.ts';
import type { Task } from '../jobs/task.ts';
import { getRecord } from '../records.ts';
import { read, transact } from '../work.ts';
import { removeDrafts } from './backup-files.ts';
import { openBackup, rowsIn } from './contents.ts';
import { restoreBackup } from './restore-backup.ts';
import { ownFolder, savedPassphrase } from './settings.ts';

const PREFIX = 'trial-';

/**
 * Restores a backup into a scratch SQLite folder, checks its books, and removes it again. It takes
 * the second copy where there is one, since that is the one that outlives the server.
 */
export const trialRestore: Task<{ id: string }, { rows: number }> = {
  name: 'backups.try',
  repeatable: true,
  alerts: true,
  async run(caller, { id }) {
    const { platform, progress } = caller;
    const { path, secondPath } = await read(caller, (work) => getRecord(work, 'backups', id));
    const file = secondPath ?? path;
    const backup = await openBackup(file, await savedPassphrase(platform));

    await mkdir(ownFolder(platform), { recursive: true, mode: 0o700 });
    await removeDrafts(ownFolder(platform), PREFIX);
    const folder = join(ownFolder(platform), `${PREFIX}${newId()}.tmp`);
    try {
      const results = await restoreBackup(backup, { folder, progress, modules: platform.modules });
      const [fault] = results.flatMap(({ faults }) => faults);
      if (fault) throw refuse('backup.faulty', { file, fault });
    } finally {
      await rm(folder, { recursive: true, force: true });
    }

    const rows = rowsIn(backup.manifest);
    await transact(caller, ({ db, now }) =>
      db.updateTable('backups').set({ triedAt: now }).where('id', '=', id).execute(),
    );
    await noteInJob(caller, 'backup.tried', { file, rows });
    return { rows };
  },
};
