import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { scratchFolder } from '#server/testing/scratch.ts';
import { keys, openPage, signIn } from './support/browser.ts';
import { daftari, initInstitution, startServer } from './support/processes.ts';

function load(data, kind, text) {
  const file = join(scratchFolder(), `${kind}.csv`);
  writeFileSync(file, text);
  return daftari('import', kind, file, '--data', data);
}

const rowsOf = (data, ...args) =>
  JSON.parse(daftari('report', ...args, '--data', data, '--format', 'json').stdout).rows;

test('an admin loads, reports and checks from the command line while the server runs', async () => {
  const data = initInstitution();
  const server = await startServer(data);
  expect((await fetch(`${server.url}/health`)).status).toBe(200);

  expect(load(data, 'programmes', 'code,name\nDICT,Information Technology\n').status).toBe(0);
  expect(
    load(data, 'students', 'number,name,programme,phone\n00123,Amina Hassan,DICT,0712345678\n')
      .status,
  ).toBe(0);
  expect(
    load(data, 'accounts', 'code,name,type\n1000,Bank,asset\n4000,Grants,income\n').status,
  ).toBe(0);
  expect(
    load(
      data,
      'journals',
      'entry,date,account,debit,credit\nJ1,2026-02-01,1000,1250.50,\nJ1,2026-02-01,4000,,1250.50\n',
    ).status,
  ).toBe(0);
  expect(
    load(
      data,
      'journals',
      'entry,date,account,debit,credit\nJ2,2026-02-01,1000,5,\nJ2,2026-02-01,4000,,4\n',
    ),
  ).toMatchObject({ status: 1, stderr: expect.stringContaining('J2 does not balance') });

  expect(rowsOf(data, 'students')).toMatchObject([
    {
      number: '00123',
      name: 'Amina Hassan',
      programme: 'DICT',
      phone: '0712345678',
      birth_date: null,
      gender: null,
      national_id: null,
    },
  ]);
  expect(rowsOf(data, 'trial-balance', '--set', 'to=2026-02-01')).toEqual([
    { account: '1000', name: 'Bank', debit: '1250.50', credit: '0.00' },
    { account: '4000', name: 'Grants', debit: '0.00', credit: '1250.50' },
  ]);
  expect(rowsOf(data, 'trial-balance', '--set', 'to=2026-01-31')).toEqual([]);
  expect(daftari('report', 'trial-balance', '--data', data).stdout).toMatch(
    /Total +1,250.50 +1,250.50/,
  );
  const pdf = join(data, 'balance.pdf');
  daftari('report', 'trial-balance', '--data', data, '--format', 'pdf', '--out', pdf);
  expect(readFileSync(pdf, 'latin1')).toMatch(/^%PDF/);

  expect(daftari('check', '--data', data).status).toBe(0);
  const sqlite = new Sqlite(join(data, 'daftari.sqlite'));
  sqlite.exec('update journal_lines set amount = amount * 2');
  sqlite.close();
  expect(daftari('check', '--data', data)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('JE/2026/000001 was altered'),
  });
});

test('wrong usage exits with 2, and a refusal with 1 and its reason', () => {
  const data = initInstitution();
  const elsewhere = join(scratchFolder(), 'new');
  const init = (folder, ...more) =>
    daftari(
      'init',
      '--data',
      folder,
      '--name',
      'Other',
      '--admin',
      'root',
      '--country',
      'KE',
      ...more,
    );

  expect(daftari('report', '--help').status).toBe(0);
  for (const args of [
    ['frobnicate'],
    ['check'],
    ['report', 'nonesuch', '--data', data],
    ['report', 'trial-balance', '--data', data, '--set', 'when=now'],
    ['report', 'trial-balance', '--data', data, '--set', 'to=soon'],
  ]) {
    expect(daftari(...args).status, args.join(' ')).toBe(2);
  }
  expect(init(data)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already holds Test College'),
  });
  expect(daftari('check', '--data', elsewhere)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('holds no institution'),
  });
  expect(daftari('demo', '--data', data)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('other than the demo'),
  });
  expect(init(elsewhere, '--database', 'oracle://db')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('mssql://'),
  });
  expect(existsSync(elsewhere)).toBe(false);
});

test('a new server’s wizard needs the printed code, and makes an administrator with her own password', async () => {
  const server = await startServer(join(scratchFolder(), 'new'));
  await expect.poll(server.output).toMatch(/setup code \w+/);
  const page = await openPage(server.url);
  await page.getByLabel('Setup code').waitFor();
  await keys(
    page,
    'WRONG',
    '{Tab}',
    'Lake College',
    '{Tab}',
    'U',
    '{Tab}',
    '{Tab}',
    'Joy',
    '{Tab}',
    'joy',
    '{Tab}',
    'her own phrase',
    '{Tab}',
    'her own phrase',
    '{Enter}',
  );
  await page.getByText('This is not the code that the server printed').waitFor();
  await page.getByLabel('Setup code').fill(/setup code (\w+)/.exec(server.output())[1]);
  await keys(page, '{Enter}');

  await page.getByRole('heading', { name: 'Lake College' }).waitFor();
  await signIn(page, 'joy', 'her own phrase');
  await page.getByRole('gridcell', { name: 'Administrator' }).waitFor();
  expect(await page.getByRole('link', { name: 'Till', exact: true }).count()).toBe(0);
});
