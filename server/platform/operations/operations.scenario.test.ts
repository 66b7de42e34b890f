import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { appRouter } from '#modules/registry.ts';
import { openInstitution } from '#server/open-server.ts';
import { openOffice, PASSWORD } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { listen } from '../http/server.ts';
import { closePlatform } from '../open-platform.ts';
import { rotatingFiles } from './log-files.ts';
import { heartbeat } from './servers.ts';

test('a server that vanishes raises an alert, which the health screen, metrics and log show', async () => {
  const office = await openOffice();
  const { platform, api } = office;
  const other = await openInstitution(platform.dataFolder, { clock: platform.clock });
  onTestFinished(() => closePlatform(other));
  await heartbeat.run(platform);
  await heartbeat.run(other);
  const running = async () =>
    (await api.operations.health()).servers.filter((each) => each.running).length;
  expect(await running()).toBe(2);

  office.moveTo('2026-03-11');
  expect(await running()).toBe(1);
  await heartbeat.run(platform);
  const gone = await api.reports.rows({ name: 'alerts', search: 'stopped' });
  expect(gone).toMatchObject([
    { message: expect.stringMatching(/last heard at 10\/03\/2026 12:00/) },
  ]);
  const open = await api.operations.openAlerts();

  const { url, close } = await listen(platform, appRouter, { host: '127.0.0.1', port: 0 });
  onTestFinished(close);
  await office.as('bursar');
  async function scrape(login) {
    const { token } = await office.callerWith({}).access.signIn({ login, password: PASSWORD });
    return fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } });
  }
  expect((await fetch(`${url}/health`)).status).toBe(200);
  expect((await fetch(`${url}/metrics`)).status).toBe(401);
  expect((await scrape('bursar')).status).toBe(403);
  const response = await scrape('admin');
  expect(response.headers.get('content-type')).toMatch(/^text\/plain; version=0\.0\.4/);
  const lines = (await response.text()).split('\n');
  expect(lines.pop()).toBe('');
  expect(
    lines.filter(
      (line) =>
        !/^(# (HELP|TYPE) \w+ .+|\w+(\{\w+="[^"]*"(,\w+="[^"]*")*\})? [\d.e+-]+)$/.test(line),
    ),
  ).toEqual([]);
  expect(lines).toEqual(
    expect.arrayContaining([
      `daftari_alerts_open ${open}`,
      'daftari_servers 1',
      'daftari_requests_total{name="/metrics",status="403"} 1',
      'daftari_request_duration_seconds_bucket{name="/metrics",le="30"} 2',
      'daftari_request_duration_seconds_count{name="/metrics"} 2',
    ]),
  );

  await api.operations.dismissAlert({ id: gone[0].id });
  expect(await api.operations.openAlerts()).toBe(open - 1);
  platform.log.info({ reason: 'A reason', input: { password: 'hunter2' } }, 'Something happened');
  expect((await api.operations.log())[0]).toMatchObject({
    level: 'info',
    message: 'Something happened: A reason',
  });
  const logs = join(platform.dataFolder, 'logs');
  expect(readFileSync(join(logs, readdirSync(logs).at(-1)), 'utf8')).toContain(
    '"password":"[Redacted]"',
  );
});

test('the log turns over by size and day, keeps the newest files, and outlasts a failure', () => {
  const folder = join(scratchFolder(), 'logs');
  const failures = [];
  let day = '2026-03-10';
  const log = rotatingFiles(folder, (error) => failures.push(error), {
    fileBytes: 10,
    files: 3,
    clock: () => new Date(day),
  });
  const contents = () =>
    Object.fromEntries(
      readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
    );
  for (const line of ['one', 'two', 'three', 'four', 'fifteen', 'six']) log.write(`${line}\n`);
  day = '2026-03-11';
  log.write('seven\n');
  expect(contents()).toEqual({
    'daftari-2026-03-10.002.log': 'four\nfifteen\n',
    'daftari-2026-03-10.003.log': 'six\n',
    'daftari-2026-03-11.001.log': 'seven\n',
  });

  rmSync(folder, { recursive: true });
  writeFileSync(folder, '');
  log.write('lost\n');
  log.write('lost\n');
  rmSync(folder);
  log.write('eight\n');
  expect([failures.length, contents()]).toEqual([1, { 'daftari-2026-03-11.001.log': 'eight\n' }]);
});
