import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { readDataFolder } from '#platform/data-folder.ts';
import { openOffice } from '#server/testing/office.ts';
import { scratchDatabase } from '#server/testing/scratch.ts';
import { addressOf, databaseChoiceSchema } from '#shared/database-choice.ts';
import { mssqlConfig } from './mssql.ts';
import { explainFailure, testConnection } from './test-connection.ts';

const address = (engine, server, more = {}) =>
  addressOf(
    databaseChoiceSchema.parse({ engine, server, database: 'books', login: 'joy', ...more }),
  );

test('what set-up is told reaches SQL Server’s driver as it was typed', () => {
  const password = 'p@ss/#?%\\ é';
  expect(
    mssqlConfig(
      address('mssql', 'sql1\\SQLEXPRESS', {
        login: 'COLLEGE\\svc',
        password,
        encryption: 'unchecked',
      }),
    ),
  ).toMatchObject({
    server: 'sql1',
    domain: 'COLLEGE',
    user: 'svc',
    password,
    database: 'books',
    options: { instanceName: 'SQLEXPRESS', encrypt: true, trustServerCertificate: true },
  });
  expect(mssqlConfig(address('mssql', 'sql1\\SQLEXPRESS,50123'))).toMatchObject({
    port: 50_123,
    domain: undefined,
    options: { instanceName: undefined, trustServerCertificate: false },
  });
  for (const server of ['sql1/books', 'sql1:99999', 'a b'])
    expect(() => address('mssql', server)).toThrow('HOST:PORT');
});

test.each(['mssql', 'postgres'])(
  'a wrong port for %s is explained, without the password',
  async (engine) => {
    const other = createServer((socket) => socket.once('data', () => socket.resetAndDestroy()));
    await once(other.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void other.close());
    const wrong = address(engine, `127.0.0.1:${other.address().port}`, { password: 'sesame' });
    await expect(testConnection(wrong)).rejects.toBeRefusal('setup.other-program');
    await once(other.close(), 'close');
    const { message } = await testConnection(wrong).catch((error) => error);
    expect(message).toMatch(/^Nothing listens on port \d+ of 127.0.0.1/);
    expect(message).not.toContain('sesame');
    await expect(testConnection(`${engine}://joy:a#b@127.0.0.1/books`)).rejects.toBeRefusal(
      'setup.bad-address',
    );
  },
);

// These cannot be brought about on loopback. The codes and words are those in the drivers' sources.
test.each([
  ['ESOCKET', 'Failed to connect to sql1:1433 - getaddrinfo ENOTFOUND sql1', 'setup.unknown-host'],
  ['ETIMEOUT', 'Failed to connect to sql1:1433 in 15000ms', 'setup.no-answer'],
  ['ETIMEOUT', 'Failed to connect to sql1\\SQLEXPRESS in 15000ms', 'setup.no-instance'],
  ['EINSTLOOKUP', 'Port for SQLEXPRESS not found in sql1', 'setup.no-instance'],
  ['ESOCKET', 'Failed to connect to sql1:1433 - self-signed certificate', 'setup.untrusted.mssql'],
  ['ELOGIN', "Login failed for user 'joy'.", 'setup.login-refused.mssql'],
])('%s “%s” is %s', (code, message, id) => {
  const error = Object.assign(new Error(message), { code });
  expect(explainFailure(error, address('mssql', 'sql1')).id).toBe(id);
});

test.runIf(process.env.DAFTARI_TEST_DATABASE)('a real server’s answers are explained', async () => {
  const empty = await scratchDatabase();
  await testConnection(empty, { strict: true });
  await testConnection(empty, { strict: true });
  const changed = (changes) => testConnection(Object.assign(new URL(empty), changes).href);
  await expect(changed({ pathname: '/nowhere' })).rejects.toBeRefusal('setup.no-database');
  await expect(changed({ username: 'nobody' })).rejects.toThrow('refused nobody');
  const used = readDataFolder((await openOffice()).platform.dataFolder).address;
  await expect(testConnection(used, { strict: true })).rejects.toBeRefusal('setup.in-use');
});
