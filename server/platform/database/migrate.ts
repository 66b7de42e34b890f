import { sql } from 'kysely';
import type { Clock } from '#shared/dates.ts';
import { refuse } from '#shared/refusal.ts';
import type { Database } from './database.ts';
import { column, schemaOn, type Migration } from './schema.ts';

/** Applies what is missing, in order, all in one transaction. */
export async function migrate(
  database: Database,
  migrations: readonly Migration[],
  clock: Clock,
): Promise<void> {
  const exists = await hasMigrationsTable(database);
  const rows = exists
    ? await database.reader.selectFrom('migrations').select('name').execute()
    : [];
  const applied = new Set(rows.map((row) => row.name));
  const unknown = [...applied].find(
    (name) => !migrations.some((migration) => migration.name === name),
  );
  if (unknown) throw refuse('database.newer', { migration: unknown });
  const missing = migrations.filter((migration) => !applied.has(migration.name));
  if (missing.length === 0) return;

  await database.transaction(async (db) => {
    const schema = schemaOn(db, database.engine);
    if (!exists)
      await schema.createTable(
        'migrations',
        { name: column.key(100), appliedAt: column.instant },
        { primaryKey: ['name'] },
      );
    for (const migration of missing) {
      if (
        await db
          .selectFrom('migrations')
          .select('name')
          .where('name', '=', migration.name)
          .executeTakeFirst()
      )
        continue;
      // Claiming the name first makes a second process wait here, fail on the key and look again.
      await db
        .insertInto('migrations')
        .values({ name: migration.name, appliedAt: clock().toISOString() })
        .execute();
      await migration.up(schema);
    }
  });
}

async function hasMigrationsTable({ engine, reader }: Database): Promise<boolean> {
  const query = {
    sqlite: sql`select name from sqlite_master where name = 'migrations'`,
    postgres: sql`select 1 as one from information_schema.tables where table_name = 'migrations' and table_schema = current_schema()`,
    mssql: sql`select name from sys.tables where name = 'migrations'`,
  }[engine];
  return (await query.execute(reader)).rows.length > 0;
}
