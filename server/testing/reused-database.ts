import { onTestFinished } from 'vitest';
import { modules } from '#modules/registry.ts';
import { catalogueOf, forwardReferences } from '#platform/database/catalogue.ts';
import { snakeCase } from '#platform/database/compilers.ts';
import { addressOf, administer, databasesOn, dropDatabase } from './database-server.ts';

const migrations = modules.flatMap((module) => module.migrations);
const taken = new Set<number>();

/**
 * Like `scratchDatabase`, but it may have its tables already. Making them takes a TDS server
 * seconds, so the tests of one worker pass an emptied database on.
 */
export async function reusedDatabase(): Promise<string | undefined> {
  const {
    DAFTARI_TEST_DATABASE: server,
    DAFTARI_TEST_RUN: run,
    VITEST_POOL_ID: worker,
  } = process.env;
  if (!server) return undefined;
  let place = 0;
  while (taken.has(place)) place += 1;
  taken.add(place);
  const name = `${run}${worker}_${place}`;
  if (!(await databasesOn(server)).includes(name))
    await administer(server, `create database ${name}`);
  const address = addressOf(server, name);
  onTestFinished(async () => {
    // A test may have changed the schema on purpose.
    if (!(await emptied(address).catch(() => false))) await dropDatabase(server, name);
    taken.delete(place);
  });
  return address;
}

async function emptied(address: string): Promise<boolean> {
  const applied = (await administer(address, 'select name from migrations')).map(
    ({ name }) => name,
  );
  if (
    applied.length !== migrations.length ||
    migrations.some(({ name }) => !applied.includes(name))
  )
    return false;
  const catalogue = await catalogueOf(migrations);
  const tables = [...catalogue.keys()];
  const quoted = (name: string): string => `"${snakeCase(name)}"`;
  const statements = [
    ...tables.flatMap((table) =>
      forwardReferences(catalogue, table).map(
        (column) => `update ${quoted(table)} set ${quoted(column)} = null`,
      ),
    ),
    ...tables.toReversed().map((table) => `delete from ${quoted(table)}`),
  ];
  await administer(address, statements.join(';\n'));
  return true;
}
