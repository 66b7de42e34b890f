import { sql } from 'kysely';
import type { Clock } from '#shared/dates.ts';
import { Outage } from '#shared/outage.ts';
import { messageOf, Refusal, refuse } from '#shared/refusal.ts';
import { catalogueOf, forwardReferences, type Catalogue } from '../database/catalogue.ts';
import { snakeCase } from '../database/compilers.ts';
import { openDatabase, type Database } from '../database/database.ts';
import { applyMigrations, createMigrationsTable, tablesIn } from '../database/migrate.ts';
import { insertRows } from '../database/queries.ts';
import { testConnection } from '../database/test-connection.ts';
import type { Row } from '../database/rows.ts';
import type { Migration } from '../database/schema.ts';
import type { Db, Tables } from '../database/tables.ts';
import type { TaskCaller } from '../jobs/task.ts';
import { rowsIn, type Backup } from './contents.ts';
import { anyTable, digestOfTable } from './table-rows.ts';

export interface Loading {
  backup: Backup;
  /** This release's. Those that the backup has not had are applied after its rows are in. */
  migrations: readonly Migration[];
  clock: Clock;
  progress?: TaskCaller['progress'];
  /** Runs last, in the same transaction. If it throws, the database stays empty. */
  beforeCommit?(db: Db): Promise<void>;
}

/**
 * Fills an empty database from a backup, then reads every row back and compares it with the
 * backup's digests. It is all one transaction, so any failure leaves the database empty.
 */
export async function loadDatabase(address: string, loading: Loading): Promise<void> {
  const { backup, migrations, clock } = loading;
  const had = migrationsIn(backup, migrations);
  const catalogue = await catalogueOf(had);
  await testConnection(address);
  // A lost connection also fails the statement that was using it, and that error is thrown.
  const database = await openDatabase(address, () => {});
  try {
    await assertEmpty(database);
    await database.transaction(async (db) => {
      await createMigrationsTable(db, database.engine);
      await applyMigrations(db, database.engine, had, clock);
      // Some migrations add first rows, which the backup also has.
      for (const table of [...catalogue.keys()].toReversed())
        await db.deleteFrom(anyTable(table)).execute();
      const digests = await insertAll(db, catalogue, loading);
      await fillForwardReferences(db, catalogue, backup);
      const table = await firstDifference(db, catalogue, digests);
      if (table) throw refuse('restore.differs', { table: snakeCase(table) });
      await applyMigrations(db, database.engine, migrations, clock);
      await loading.beforeCommit?.(db);
    });
  } finally {
    await database.close();
  }
}

/** The migrations that made a backup's tables. It refuses a backup of a newer release. */
export function migrationsIn({ file, manifest }: Backup, known: readonly Migration[]): Migration[] {
  if (manifest.migrations.some((name) => !known.some((migration) => migration.name === name)))
    throw refuse('backup.newer', { file, release: manifest.release });
  return known.filter(({ name }) => manifest.migrations.includes(name));
}

/** The first table whose rows are not those that the digests were made of. */
export async function firstDifference(
  db: Db,
  catalogue: Catalogue,
  digests: Map<string, string>,
): Promise<string | undefined> {
  for (const [table, columns] of catalogue) {
    if ((await digestOfTable(db, table, columns)) !== digests.get(table)) return table;
  }
  return undefined;
}

async function assertEmpty({ reader, engine }: Database): Promise<void> {
  const [table] = await tablesIn(reader, engine);
  if (table) throw refuse('restore.database-in-use', { table });
}

async function insertAll(
  db: Db,
  catalogue: Catalogue,
  { backup, progress }: Loading,
): Promise<Map<string, string>> {
  const digests = new Map<string, string>();
  let done = 0;
  for await (const part of backup.parts()) {
    const { table } = part;
    if ('digest' in part) {
      digests.set(table, part.digest);
      continue;
    }
    const names = columnsIn(backup, table);
    const isBytes = names.map((name) => catalogue.get(table)?.[name]?.type === 'bytes');
    const later = forwardReferences(catalogue, table);
    const rows = part.rows.map((values) => {
      const row: Row = {};
      names.forEach((name, index) => {
        const value = values[index];
        row[name] =
          isBytes[index] && typeof value === 'string' ? Buffer.from(value, 'base64') : value;
      });
      for (const name of later) row[name] = null;
      return row as unknown as Tables['roles'];
    });
    await insertRows(db, anyTable(table), rows).catch((error: unknown) => {
      if (error instanceof Outage || error instanceof Refusal) throw error;
      throw refuse('restore.rows-refused', { table: snakeCase(table), reason: messageOf(error) });
    });
    done += rows.length;
    await progress?.(done, rowsIn(backup.manifest));
  }
  return digests;
}

async function fillForwardReferences(db: Db, catalogue: Catalogue, backup: Backup): Promise<void> {
  if (catalogue.keys().every((table) => forwardReferences(catalogue, table).length === 0)) return;
  for await (const part of backup.parts()) {
    if ('digest' in part) continue;
    const names = columnsIn(backup, part.table);
    for (const name of forwardReferences(catalogue, part.table)) {
      for (const values of part.rows) {
        const [id, value] = [values[names.indexOf('id')], values[names.indexOf(name)]];
        if (value !== null)
          await sql`update ${sql.table(part.table)} set ${sql.ref(name)} = ${value} where ${sql.ref('id')} = ${id}`.execute(
            db,
          );
      }
    }
  }
}

function columnsIn({ manifest }: Backup, table: string): string[] {
  return manifest.tables.find(({ name }) => name === table)?.columns ?? [];
}
