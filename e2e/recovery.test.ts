import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { textOf } from '#main/station/testing/pay-point.ts';
import { startSchedules } from '#platform/jobs/schedules.ts';
import { openOffice, PASSWORD } from '#server/testing/office.ts';
import { scratchDatabase, scratchFolder } from '#server/testing/scratch.ts';
import { newId } from '#shared/ids.ts';
import { serverClient, stationClient } from './support/clients.ts';
import {
  daftari,
  initInstitution,
  receivablesLedger,
  startServer,
  startStation,
} from './support/processes.ts';

const soon = (probe) => expect.poll(probe, { timeout: 60_000, interval: 100 });

test('the drill: back up, take receipts, fill the disk, lose the server, restore, and every receipt is back', async () => {
  const data = initInstitution();
  const [server, ...stations] = await Promise.all([
    startServer(data),
    startStation(scratchFolder()),
    startStation(scratchFolder()),
  ]);
  const api = await serverClient(server.url);
  const programmeId = await api.lists.add.mutate({
    list: 'programmes',
    values: { code: 'P', name: 'Plumbing' },
  });
  const { payerId } = await api.students.admit.mutate({
    person: { name: 'Amina Hassan' },
    programmeId,
  });

  const papers: string[] = [];
  async function openTill(index) {
    const code = `T${index + 1}`;
    const { id: campusId } = await api.lookups.get.query({ lookup: 'campuses', id: 'MAIN' });
    const { enrolmentCode } = await api.workstations.invite.mutate({ code, name: code, campusId });
    const station = await stationClient(stations[index].url);
    const serverUrl = server.url.replace('http:', 'https:');
    await station.session.enrol.mutate({ serverUrl, enrolmentCode });
    await station.session.signIn.mutate({ login: 'admin', password: PASSWORD });
    await soon(() => station.till.account.query({ payerId })).toBeDefined();
    await station.till.openShift.mutate({ float: 0 });
    return station.till;
  }
  async function pay(till) {
    const amount = 10_000 + papers.length * 101;
    const { slip } = await till.issueReceipt.mutate({
      id: newId(),
      for: { kind: 'account', payerId, amount },
      tenders: [{ kind: 'cash', amount }],
    });
    papers.push(`${/T\d-\d+/.exec(textOf(slip))[0]} ${(amount / 100).toFixed(2)}`);
  }
  const delivered = (till) =>
    soon(() => till.link.query()).toMatchObject({ online: true, unsent: 0, unposted: {} });

  const first = await openTill(0);
  await pay(first);
  await delivered(first);
  const file = join(scratchFolder(), 'monday.backup');
  expect(daftari('backup', '--data', data, '--out', file)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('not encrypted'),
  });

  // The backup knows nothing of the second till.
  const tills = [first, await openTill(1)];
  for (const till of [...tills, ...tills]) await pay(till);
  await Promise.all(tills.map(delivered));

  if (process.platform === 'linux') {
    const [{ pid }] = (await api.operations.health.query()).servers;
    const limitFiles = (bytes) => execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${bytes}:`]);
    limitFiles(0);
    await pay(first);
    await soon(() => first.link.query()).toMatchObject({ online: false, unsent: 1 });
    const adding = () =>
      api.lists.add.mutate({ list: 'programmes', values: { code: 'Q', name: 'Q' } });
    await expect(adding()).rejects.toThrow();
    expect(await (await fetch(`${server.url}/health`)).json()).toMatchObject({
      status: 'disk-full',
    });
    limitFiles('unlimited');
    await adding();
    await delivered(first);
  }

  await server.stop('SIGKILL');
  rmSync(data, { recursive: true });
  for (const till of tills) await pay(till);
  const database = await scratchDatabase();
  const restored = daftari(
    'restore',
    file,
    '--data',
    data,
    ...(database ? ['--database', database] : []),
  );
  expect(restored).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Restored and verified/),
  });
  expect(daftari('restore', file, '--data', data)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not an empty folder'),
  });

  const again = await startServer(data, Number(new URL(server.url).port));
  await Promise.all(tills.map(delivered));
  const rows = receivablesLedger(data);
  expect(
    rows
      .filter(({ credit }) => Number(credit) > 0)
      .map(({ document, credit }) => `${document} ${credit}`)
      .toSorted(),
  ).toEqual(papers.toSorted());
  expect(
    await (await serverClient(again.url)).reports.rows.query({ name: 'till-exceptions' }),
  ).toEqual([]);
  expect(daftari('check', '--data', data)).toMatchObject({ status: 0 });
});

test('two servers share one database, its schedule and its jobs, and either can be killed', async () => {
  // The office's clock stands in the past, so last night's backup is due when the servers start.
  const office = await openOffice({ today: '2026-01-05' });
  const { dataFolder, database } = office.platform;
  const folder = scratchFolder();
  const values = {
    passphrase: 'seven herons at dawn',
    times: '22:00',
    folder,
    keepDays: 7,
    keepWeeks: 0,
    keepMonths: 0,
    trialDays: 0,
  };
  await office.api.settings.save({ name: 'backups', version: 0, values });
  await startSchedules(office.platform);
  // On a database server each has its own copy of the data folder, as on two machines.
  const folders = [dataFolder, database.engine === 'sqlite' ? dataFolder : scratchFolder()];
  if (folders[1] !== dataFolder) cpSync(dataFolder, folders[1], { recursive: true });

  const servers = await Promise.all(folders.map((each) => startServer(each)));
  const apis = await Promise.all(servers.map(({ url }) => serverClient(url)));
  let added = 0;
  const add = (api) =>
    api.lists.add.mutate({
      list: 'programmes',
      values: { code: `P${(added += 1)}`, name: `Programme ${added}` },
    });
  await Promise.all(
    apis.map(async (api) => {
      for (let count = 0; count < 15; count += 1) await add(api);
    }),
  );
  await soon(() => office.report('jobs')).toMatchObject([{ task: 'backups.take', status: 'done' }]);
  expect((await apis[1].operations.health.query()).servers.map(({ running }) => running)).toEqual([
    true,
    true,
  ]);

  const { jobId: id } = await apis[0].backups.take.mutate();
  await servers[0].stop('SIGKILL');
  // This spares the test the wait for the dead server's claim to lapse.
  await database.transaction((db) =>
    db
      .updateTable('jobs')
      .set({ updatedAt: new Date(Date.now() - 60_000).toISOString() })
      .where('id', '=', id)
      .execute(),
  );
  await add(apis[1]);
  await soon(() => apis[1].jobs.get.query({ id })).toMatchObject({ status: 'done' });
  expect(
    (await apis[1].jobs.details.query({ id })).log.map(({ message }) => message),
  ).toContainEqual(expect.stringMatching(/^Attempt 2 began/));
  expect(readdirSync(folder).filter((name) => name.endsWith('.backup'))).toHaveLength(2);

  await servers[1].stop('SIGKILL');
  const api = await serverClient((await startServer(folders[0])).url);
  await add(api);
  expect(await office.report('programmes')).toHaveLength(32);
  for (const each of new Set(folders))
    expect(daftari('check', '--data', each)).toMatchObject({ status: 0 });
  // The second folder's check found nothing left to seal, and still moved its anchor.
  const [one, other] = folders.map((each) => readFileSync(join(each, 'audit.head'), 'utf8'));
  expect(other).toBe(one);
});
