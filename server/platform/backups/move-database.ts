import { join } from 'node:path';
import { existsSync, renameSync } from 'node:fs';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { audit } from '../audit/audit.ts';
import { createDataFolder, SQLITE_FILE } from '../data-folder.ts';
import { catalogueOf } from '../database/catalogue.ts';
import { engineOf } from '../database/database.ts';
import { testConnection } from '../database/test-connection.ts';
import { runningServers } from '../operations/servers.ts';
import { migrationsOf } from '../module.ts';
import type { TaskCaller } from '../jobs/task.ts';
import { startWork, type Caller } from '../work.ts';
import { openBackup, type Manifest } from './contents.ts';
import { firstDifference, loadDatabase } from './load-database.ts';
import { safetyBackup } from './safety-backup.ts';

/**
 * Copies the institution into an empty database by way of a backup, and points the data folder at
 * it. If anything is written to the old one meanwhile, the copy is undone. Close the platform after.
 */
export async function moveDatabase(
  caller: Caller,
  address: string,
  progress?: TaskCaller['progress'],
): Promise<Manifest> {
  const { platform } = caller;
  const { database, clock } = platform;
  const engine = engineOf(address);
  if (engine === 'sqlite') throw refuse('database.address');
  const [running] = await runningServers(platform);
  if (running) throw refuse('move.server-running', { host: running.host, process: running.pid });
  await testConnection(address);

  const { file, passphrase } = await safetyBackup(platform, 'move');
  const backup = await openBackup(file, passphrase);
  const migrations = migrationsOf(platform);
  const digests = new Map<string, string>();
  for await (const part of backup.parts())
    if ('digest' in part) digests.set(part.table, part.digest);

  await loadDatabase(address, {
    backup,
    migrations,
    clock,
    progress,
    async beforeCommit(copy) {
      const catalogue = await catalogueOf(migrations);
      if (await database.snapshot((db) => firstDifference(db, catalogue, digests)))
        throw refuse('move.changed');
      await audit(await startWork(caller, copy), {
        kind: 'database',
        id: engine,
        label: t(`engine.${engine}`),
        action: 'moved',
        before: { engine: database.engine },
        after: { engine },
      });
    },
  });
  createDataFolder(platform.dataFolder, address);
  return backup.manifest;
}

/** Renames a closed SQLite database that is no longer used, and returns where it now is. */
export function retireEmbeddedDatabase(folder: string): string | undefined {
  const file = join(folder, SQLITE_FILE);
  if (!existsSync(file)) return undefined;
  renameSync(file, `${file}.moved`);
  return `${file}.moved`;
}
