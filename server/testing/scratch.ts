import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { newId } from '#shared/ids.ts';
import { addressOf, administer, dropDatabase } from './database-server.ts';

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
  onTestFinished(() => dropDatabase(server, name));
  return addressOf(server, name);
}
