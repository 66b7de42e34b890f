import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createTRPCClient, httpLink } from '@trpc/client';
import { expect, test } from 'vitest';
import { readDataFolder } from '#platform/data-folder.ts';
import { engineOf } from '#platform/database/database.ts';
import { PASSWORD } from '#server/testing/office.ts';
import { scratchDatabase, scratchFolder } from '#server/testing/scratch.ts';
import { serverClient } from '../../e2e/support/clients.ts';
import { daftari, startServer } from '../../e2e/support/processes.ts';

const PATIENTLY = { timeout: 200_000, interval: 300 };
const onDatabaseServer = test.runIf(process.env.DAFTARI_TEST_DATABASE);

async function newServer() {
  const data = scratchFolder();
  const { url } = await startServer(data);
  const codeFile = join(data, 'setup-code.txt');
  await expect.poll(() => existsSync(codeFile), PATIENTLY).toBe(true);
  const { institution } = createTRPCClient({ links: [httpLink({ url: `${url}/trpc` })] });
  return { data, url, codeFile, institution, setupCode: readFileSync(codeFile, 'utf8').trim() };
}

onDatabaseServer(
  'the wizard moves a new server to the database that it has tested',
  { timeout: 300_000 },
  async () => {
    const address = new URL(await scratchDatabase());
    const { data, url, codeFile, institution, setupCode } = await newServer();
    const choice = {
      setupCode,
      engine: engineOf(address.href),
      server: address.host,
      database: address.pathname.slice(1),
      login: decodeURIComponent(address.username),
      password: decodeURIComponent(address.password),
      encryption: address.searchParams.has('trustServerCertificate') ? 'unchecked' : 'none',
    };
    const choose = (changes) => institution.chooseDatabase.mutate({ ...choice, ...changes });
    await expect(choose({ setupCode: 'GUESS' })).rejects.toThrow('not the code');
    await expect(choose({ database: 'nowhere' })).rejects.toThrow('no database nowhere');

    const { awaited } = await choose();
    await expect
      .poll(() => institution.databaseMark.mutate({ setupCode }), PATIENTLY)
      .toBe(awaited);
    await institution.create.mutate({
      setupCode,
      name: 'Lake College',
      country: 'KE',
      adminLogin: 'admin',
      password: PASSWORD,
    });
    await serverClient(url);
    expect(readDataFolder(data).address).toContain(choice.database);
    await expect(choose({ engine: 'sqlite' })).rejects.toThrow('already holds Lake College');
    await expect.poll(() => existsSync(codeFile), PATIENTLY).toBe(false);
  },
);

onDatabaseServer(
  'a running service follows “init” to its database',
  { timeout: 300_000 },
  async () => {
    const address = await scratchDatabase();
    const { data, institution } = await newServer();
    const details = ['--name', 'Lake College', '--country', 'KE', '--admin', 'joy'];
    expect(daftari('init', '--data', data, '--database', address, ...details)).toMatchObject({
      status: 0,
    });
    await expect
      .poll(() => institution.about.query(), PATIENTLY)
      .toMatchObject({ name: 'Lake College' });
    expect(daftari('check', '--data', data)).toMatchObject({ status: 0 });
  },
);
