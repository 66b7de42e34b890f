import { operatorOf } from '#platform/access/actors.ts';
import { anyTable } from '#platform/backups/table-rows.ts';
import { catalogueOf } from '#platform/database/catalogue.ts';
import { insertRows } from '#platform/database/queries.ts';
import { migrationsOf } from '#platform/module.ts';
import type { Platform } from '#platform/platform.ts';
import { acceptRestoredChains } from '#platform/seals/seal-chains.ts';

/**
 * Copies every row, on any engine. The function that it returns puts the database back to that
 * under a running server, as a database's own restore would.
 */
export async function backUp(platform: Platform): Promise<() => Promise<void>> {
  const { database } = platform;
  const tables = Array.from((await catalogueOf(migrationsOf(platform))).keys(), anyTable);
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
