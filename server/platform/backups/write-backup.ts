import { existsSync } from 'node:fs';
import { rename, rm, stat } from 'node:fs/promises';
import { newId } from '#shared/ids.ts';
import release from '../../../package.json' with { type: 'json' };
import { catalogueOf } from '../database/catalogue.ts';
import { appliedMigrations } from '../database/migrate.ts';
import { countRows } from '../database/queries.ts';
import type { Db } from '../database/tables.ts';
import type { TaskCaller } from '../jobs/task.ts';
import { migrationsOf } from '../module.ts';
import type { Platform } from '../platform.ts';
import { writeArchive } from './archive.ts';
import { backupIn, rowsIn, type Manifest } from './contents.ts';
import { unwritable } from './file-errors.ts';
import { readFolderFiles } from './folder-files.ts';
import { anyTable, newDigest, rowsAsText } from './table-rows.ts';

const PAGE_CHARACTERS = 1024 * 1024;

type Source = Pick<Platform, 'database' | 'dataFolder' | 'modules' | 'clock'>;

export interface BackupRequest {
  file: string;
  passphrase: string | null;
  progress?: TaskCaller['progress'];
}

export interface WrittenBackup {
  manifest: Manifest;
  bytes: number;
  /** Files of the data folder that it does not hold. */
  skipped: string[];
}

/**
 * Writes the data folder's keys and one snapshot of the database, and reads the result back. The
 * file gets its name only once it is whole.
 */
export async function writeBackup(source: Source, request: BackupRequest): Promise<WrittenBackup> {
  const { file, passphrase } = request;
  const draft = `${file}.${newId()}.tmp`;
  // The chain heads are read first, so that the snapshot holds every seal that they name.
  const { files, skipped } = await readFolderFiles(source.dataFolder);
  try {
    const archive = await writeArchive(draft, passphrase, (add) =>
      source.database.snapshot((db) => addDatabase(source, db, { ...request, files, add })),
    );
    const { manifest } = await backupIn(archive);
    await rename(draft, file);
    return { manifest, skipped, bytes: (await stat(file)).size };
  } catch (error) {
    if (existsSync(draft)) await rm(draft);
    throw unwritable(error, file);
  }
}

async function addDatabase(
  source: Source,
  db: Db,
  {
    files,
    add,
    progress,
  }: BackupRequest & Pick<Manifest, 'files'> & { add(record: string): Promise<void> },
): Promise<void> {
  const migrations = await appliedMigrations(db, migrationsOf(source));
  const takenAt = source.clock().toISOString();
  const catalogue = await catalogueOf(migrations);
  const tables: Manifest['tables'] = [];
  for (const [name, columns] of catalogue) {
    const { counted } = await db
      .selectFrom(anyTable(name))
      .select(countRows().as('counted'))
      .executeTakeFirstOrThrow();
    tables.push({ name, columns: Object.keys(columns), rows: counted });
  }
  const manifest: Manifest = {
    takenAt,
    tables,
    files,
    release: release.version,
    engine: source.database.engine,
    migrations: migrations.map(({ name }) => name),
  };
  await add(JSON.stringify(manifest));

  let done = 0;
  for (const [table, columns] of catalogue) {
    const digest = newDigest();
    const page: string[] = [];
    let characters = 0;
    const turnPage = async (): Promise<void> => {
      done += page.length;
      characters = 0;
      await add(`{"table":${JSON.stringify(table)},"rows":[${page.splice(0).join()}]}`);
      await progress?.(done, rowsIn(manifest));
    };
    for await (const row of rowsAsText(db, table, columns)) {
      digest.add(row);
      page.push(row);
      characters += row.length;
      if (characters >= PAGE_CHARACTERS) await turnPage();
    }
    if (page.length > 0) await turnPage();
    await add(JSON.stringify({ table, digest: digest.text() }));
  }
}
