import { engineOf } from '#platform/database/database.ts';
import { newId } from '#shared/ids.ts';

/** Names the run for Vitest, and returns the step that drops the databases which its tests shared. */
export function setup(): () => Promise<void> {
  const prefix = `daftari_run_${newId().slice(-8)}_`;
  process.env.DAFTARI_TEST_RUN = prefix;
  return async () => {
    const server = process.env.DAFTARI_TEST_DATABASE;
    if (!server) return;
    for (const name of await databasesOn(server))
      if (name.startsWith(prefix)) await dropDatabase(server, name);
  };
}

export function addressOf(server: string, name: string): string {
  const url = new URL(server);
  url.pathname = `/${name}`;
  return url.href;
}

export async function databasesOn(server: string): Promise<string[]> {
  const rows = await administer(
    server,
    engineOf(server) === 'postgres'
      ? 'select datname as name from pg_database'
      : 'select name from sys.databases',
  );
  return rows.map(({ name }) => name);
}

export async function dropDatabase(server: string, name: string): Promise<void> {
  await administer(
    server,
    `drop database ${name}${engineOf(server) === 'postgres' ? ' with (force)' : ''}`,
  );
}

/** Runs statements outside any transaction, on a connection of their own. */
export async function administer(address: string, statements: string): Promise<{ name: string }[]> {
  if (engineOf(address) === 'postgres') {
    const client = new (await import('pg')).Client(address);
    await client.connect();
    return (await client.query<{ name: string }>(statements).finally(() => client.end())).rows;
  }
  const { mssqlConfig } = await import('#platform/database/mssql.ts');
  const pool = await new (await import('mssql')).default.ConnectionPool(
    mssqlConfig(address),
  ).connect();
  return (await pool.batch<{ name: string }>(statements).finally(() => pool.close())).recordset;
}
