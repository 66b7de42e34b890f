import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { engineOf } from '#platform/database/database.ts';
import { newId } from '#shared/ids.ts';

/** A folder that lasts as long as the test. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'daftari-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * An empty database on the server that `DAFTARI_TEST_DATABASE` names, dropped after the test.
 * Without that variable it is undefined, which means SQLite.
 */
export async function scratchDatabase(): Promise<string | undefined> {
  const server = process.env.DAFTARI_TEST_DATABASE;
  if (!server) return undefined;
  const name = `daftari_test_${newId().slice(-12)}`;
  await administer(server, `create database ${name}`);
  onTestFinished(() =>
    administer(
      server,
      `drop database ${name}${engineOf(server) === 'postgres' ? ' with (force)' : ''}`,
    ),
  );
  const url = new URL(server);
  url.pathname = `/${name}`;
  return url.href;
}

async function administer(server: string, statement: string): Promise<void> {
  if (engineOf(server) === 'postgres') {
    const client = new (await import('pg')).Client(server);
    await client.connect();
    await client.query(statement).finally(() => client.end());
  } else {
    const { mssqlConfig } = await import('#platform/database/mssql.ts');
    const pool = await new (await import('mssql')).default.ConnectionPool(
      mssqlConfig(server),
    ).connect();
    await pool.batch(statement).finally(() => pool.close());
  }
}
