import { sql } from 'kysely';
import type { Clock } from '#shared/dates.ts';
import { refuse } from '#shared/refusal.ts';
import type { Database } from './database.ts';
import { column, schemaOn, type Migration } from './schema.ts';
import type { Db, Engine } from './tables.ts';

/**
 * Applies what is missing, in order, all in one transaction. `beforeUpgrade` runs first, unless the
 * database is new or up to date.
 */
export async function migrate(
  database: Database,
  migrations: readonly Migration[],
  clock: Clock,
  beforeUpgrade?: () => Promise<void>,
): Promise<void> {
  const { engine, reader } = database;
  const exists = async (db: Db): Promise<boolean> =>
    (await tablesIn(db, engine)).includes('migrations');
  const applied = (await exists(reader)) ? await appliedMigrations(reader, migrations) : [];
  if (applied.length === migrations.length) return;
  if (applied.length > 0) await beforeUpgrade?.();

  await database.transaction(async (db) => {
    if (!(await exists(db))) await createMigrationsTable(db, engine);
    await applyMigrations(db, engine, migrations, clock);
  });
}

/** Those of the migrations that the database has had. It refuses one that has had any other. */
export async function appliedMigrations(
  db: Db,
  migrations: readonly Migration[],
): Promise<Migration[]> {
  const names = (await db.selectFrom('migrations').select('name').execute()).map(
    ({ name }) => name,
  );
  const unknown = names.find((name) => !migrations.some((migration) => migration.name === name));
  if (unknown) throw refuse('database.newer', { migration: unknown });
  return migrations.filter(({ name }) => names.includes(name));
}

export function createMigrationsTable(db: Db, engine: Engine): Promise<void> {
  return schemaOn(db, engine).createTable(
    'migrations',
    { name: column.key(100), appliedAt: column.instant },
    { primaryKey: ['name'] },
  );
}

/** Applies those that are missing, in the caller's transaction. */
export async function applyMigrations(
  db: Db,
  engine: Engine,
  migrations: readonly Migration[],
  clock: Clock,
): Promise<void> {
  const schema = schemaOn(db, engine);
  for (const migration of migrations) {
    const { name } = migration;
    if (
      await db.selectFrom('migrations').select('name').where('name', '=', name).executeTakeFirst()
    )
      continue;
    // Claiming the name first makes a second process wait here, fail on the key and look again.
    await db.insertInto('migrations').values({ name, appliedAt: clock().toISOString() }).execute();
    await migration.up(schema);
  }
}

/** The names of the tables, as the database spells them. */
export async function tablesIn(db: Db, engine: Engine): Promise<string[]> {
  const query = {
    sqlite: sql`select name from sqlite_master where type = 'table'`,
    postgres: sql`select table_name as name from information_schema.tables where table_type = 'BASE TABLE' and table_schema = current_schema()`,
    mssql: sql`select name from sys.tables where is_ms_shipped = 0`,
  }[engine];
  return (await query.$castTo<{ name: string }>().execute(db)).rows.map(({ name }) => name);
}
