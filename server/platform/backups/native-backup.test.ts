import { expect, test } from 'vitest';
import { openOffice } from '#server/testing/office.ts';
import { nativeStatements } from '../database/mssql-backup.ts';
import { nextDue } from '../jobs/schedules.ts';
import { nextNativeBackup } from './native-backup.ts';
import { recordBackup } from './record-backup.ts';
import { nativePatterns } from './schedules.ts';

const SETTINGS = {
  folder: 'E:\\SQL Backups\\',
  fullDay: 'fri',
  time: '21:00',
  logMinutes: '15',
  keepSets: 2,
  certificate: null,
  verify: true,
};

test('the statements take the names as parameters, and quote the certificate', () => {
  expect(nativeStatements({ kind: 'full', certificate: null, verify: true })).toEqual([
    'backup database @database to disk = @path with format, checksum',
    'restore verifyonly from disk = @path with checksum',
  ]);
  expect(nativeStatements({ kind: 'differential', certificate: null, verify: false })).toEqual([
    'backup database @database to disk = @path with differential, format, checksum',
  ]);
  expect(nativeStatements({ kind: 'log', certificate: 'Cert]2026', verify: false })).toEqual([
    'backup log @database to disk = @path with format, checksum, encryption (algorithm = aes_256, server certificate = [Cert]]2026])',
  ]);
});

test('each kind has its times, a chain begins with a full backup, and old sets’ names are reused', async () => {
  const office = await openOffice({ today: '2026-03-13' });
  const next = (kind) =>
    office.run(async (work) => nextDue(work, nativePatterns(kind, SETTINGS), work.now));
  expect([await next('full'), await next('differential'), await next('log')]).toEqual([
    '2026-03-13T18:00:00.000Z',
    '2026-03-14T18:00:00.000Z',
    '2026-03-13T09:15:00.000Z',
  ]);

  const paths = [];
  for (const kind of ['log', 'log', 'differential', 'log', 'full', 'log', 'full'])
    await office.run(async (work) => {
      const backup = await nextNativeBackup(work, kind, SETTINGS);
      await recordBackup(work, { ...backup, takenAt: work.now });
      paths.push(backup.path.replace(/^E:\\SQL Backups\\daftari-\w{6}-/, ''));
    });
  expect(paths).toEqual([
    'set1-full.bak',
    'set1-log-0001.trn',
    'set1-differential-0001.bak',
    'set1-log-0002.trn',
    'set2-full.bak',
    'set2-log-0001.trn',
    'set1-full.bak',
  ]);
  expect((await office.api.backups.overview()).lastAt).toBeNull();
});

test('a backup that the database cannot take is refused in its own words', async () => {
  const office = await openOffice();
  const saving = office.api.settings.save({
    name: 'native-backups',
    version: 0,
    values: { ...SETTINGS, folder: '/no/such/folder' },
  });
  if (office.platform.database.engine !== 'mssql')
    return expect(saving).rejects.toBeRefusal('native-backup.other-engine', 'folder');

  await saving;
  await expect(
    office.finish(await office.api.backups.takeNative({ kind: 'full' })),
  ).rejects.toBeRefusal('native-backup.refused');
  // Microsoft's server misses the folder. Babelfish parses the statement, and has no BACKUP.
  expect(await office.report('alerts')).toMatchObject([
    { message: expect.stringMatching(/Cannot open backup device|not currently supported/) },
  ]);
  expect(await office.report('backups')).toEqual([]);
});

/** `DAFTARI_TEST_BACKUP_FOLDER` is a folder that Microsoft's server can write, such as its data folder. */
test.runIf(process.env.DAFTARI_TEST_BACKUP_FOLDER)(
  'SQL Server takes and verifies all three kinds',
  async () => {
    const office = await openOffice();
    const values = { ...SETTINGS, folder: process.env.DAFTARI_TEST_BACKUP_FOLDER };
    await office.api.settings.save({ name: 'native-backups', version: 0, values });
    for (const kind of ['full', 'differential', 'log'])
      await office.finish(await office.api.backups.takeNative({ kind }));
    expect((await office.report('backups')).map(({ kind }) => kind)).toEqual([
      'log',
      'differential',
      'full',
    ]);
  },
);
