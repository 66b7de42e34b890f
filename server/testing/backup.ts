import { DummyDriver, Kysely, SqliteAdapter } from 'kysely';
import { SqliteCompiler } from '#platform/database/compilers.ts';
import { dialectOf } from '#platform/database/connector.ts';
import { operatorOf } from '#platform/access/actors.ts';
import { insertRows } from '#platform/database/queries.ts';
import type { Schema } from '#platform/database/schema.ts';
import type { Platform } from '#platform/platform.ts';
import { acceptRestoredChains } from '#platform/seals/seal-chains.ts';

/** Copies every row, on any engine. The function that it returns puts the database back to that. */
export async function backUp(platform: Platform): Promise<() => Promise<void>> {
  const { database } = platform;
  // Tables are created after those that they refer to, so that order also satisfies their keys.
  const tables: 'roles'[] = [];
  const listing: Schema = {
    db: new Kysely({
      dialect: dialectOf(new DummyDriver(), new SqliteAdapter(), () => new SqliteCompiler()),
    }),
    createTable: async (name) => void tables.push(name as 'roles'),
    addOptionalColumn: async () => {},
    createIndex: async () => {},
  };
  for (const migration of platform.modules.flatMap((module) => module.migrations))
    await migration.up(listing);

  const copies = await database.snapshot(async (db) => {
    const read = [];
    for (const table of tables)
      read.push({ table, rows: await db.selectFrom(table).selectAll().execute() });
    return read;
  });
  return async () => {
    await database.transaction(async (db) => {
      for (const table of tables.toReversed()) await db.deleteFrom(table).execute();
      for (const { table, rows } of copies) await insertRows(db, table, rows);
    });
    await acceptRestoredChains(operatorOf(platform), 'Restored by a test');
  };
}
