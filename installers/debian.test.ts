import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { extractAll } from '@electron/asar';
import { createTRPCClient, httpLink } from '@trpc/client';
import { expect, onTestFinished, test } from 'vitest';
import { amount, PASSWORD } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { newId } from '#shared/ids.ts';
import { installerName } from '#shared/release.ts';
import { serverClient } from '../e2e/support/clients.ts';
import { startProgram } from '../e2e/support/processes.ts';
import manifest from '../package.json' with { type: 'json' };
import { makeInstallers } from './testing/make-installers.ts';

const DATA = '/var/lib/daftari';
const STATION = '/var/lib/daftari-client';
const UNIT = '/lib/systemd/system/daftari.service';
const RESOURCES = '/opt/daftari-client/resources';
const PATH = '/usr/sbin:/usr/bin:/sbin:/bin';
const PATIENTLY = { timeout: 60_000, interval: 300 };

/** With nothing of the checkout in its environment. */
const run = (command, args, env = {}) =>
  execFileSync(command, args, { cwd: '/', encoding: 'utf8', stdio: 'pipe', env: { PATH, ...env } });
const daftari = (...args) =>
  run('daftari', [...args, '--data', DATA], { DAFTARI_PASSWORD: PASSWORD });
const report = (name) => JSON.parse(daftari('report', name, '--format', 'json')).rows;

function openFolder() {
  const folder = scratchFolder();
  chmodSync(folder, 0o777);
  return folder;
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  server.close();
  return String(port);
}

/** Where no systemd runs, this follows the unit's words. */
async function startService() {
  if (existsSync('/run/systemd/system')) {
    run('systemctl', ['start', 'daftari']);
    return { stop: async () => run('systemctl', ['stop', 'daftari']) };
  }
  const unit = (key) => new RegExp(`^${key}=(.*)$`, 'm').exec(readFileSync(UNIT, 'utf8'))[1];
  const script = `. ${unit('EnvironmentFile')}; umask ${unit('UMask')}; exec ${unit('ExecStart')}`;
  const [uid, gid] = ['-u', '-g'].map((which) => Number(run('id', [which, unit('User')])));
  return startProgram(['/bin/sh', '-c', script], /Server: (\S+)\n/, {
    cwd: '/',
    env: { PATH },
    uid,
    gid,
  });
}

/** The installed main bundle, on the server's Node, out of reach of the checkout's packages. */
function installedClient() {
  const app = openFolder();
  extractAll(join(RESOURCES, 'app.asar'), app);
  mkdirSync(join(app, 'node_modules/electron'));
  cpSync(
    join(import.meta.dirname, 'testing/electron-stand-in.cjs'),
    join(app, 'node_modules/electron/index.js'),
  );
  writeFileSync(join(app, 'node_modules/electron/package.json'), '{}');
  const { main } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8'));
  return async (uid, version = manifest.version) => {
    const client = await startProgram(
      ['/opt/daftari-server/node', join(app, main)],
      /Window: (\S+)\n/,
      {
        cwd: '/',
        uid,
        gid: statSync(STATION).gid,
        env: { PATH, HOME: openFolder(), STAND_IN_RESOURCES: RESOURCES, STAND_IN_VERSION: version },
      },
    );
    const { station } = createTRPCClient({ links: [httpLink({ url: `${client.url}/trpc` })] });
    return { ...client, station };
  };
}

test('both debs install, take receipts over TLS for two users of one machine, update and restore', async () => {
  expect(process.getuid(), 'Installing packages needs root').toBe(0);
  const traces = [
    DATA,
    STATION,
    '/opt/daftari-server',
    '/opt/daftari-client',
    '/etc/default/daftari',
  ];
  expect(traces.filter(existsSync), 'This test would destroy a real installation').toEqual([]);
  onTestFinished(() => {
    run('dpkg', ['--purge', 'daftari-server', 'daftari-client']);
    for (const folder of [DATA, STATION]) rmSync(folder, { recursive: true, force: true });
    spawnSync('userdel', ['daftari'], { env: { PATH } });
    spawnSync('groupdel', ['daftari-till'], { env: { PATH } });
    expect(traces.filter(existsSync)).toEqual([]);
  });
  const made = join(makeInstallers('server-deb', 'client-deb'), 'make');
  const serverDeb = join(made, `daftari-server_${manifest.version}_amd64.deb`);
  const clientDeb = join(openFolder(), installerName('linux', manifest.version));
  cpSync(join(made, installerName('linux', manifest.version)), clientDeb);

  const port = await freePort();
  run('dpkg', ['-i', serverDeb], { DAFTARI_HOST: '127.0.0.1', DAFTARI_PORT: port });
  expect(spawnSync('systemd-analyze', ['verify', UNIT], { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('daftari.service'),
  });
  expect(run('systemctl', ['is-enabled', 'daftari'])).toBe('enabled\n');
  const service = await startService();
  const isWaiting = () => existsSync(join(DATA, 'setup-code.txt'));
  await expect.poll(isWaiting, PATIENTLY).toBe(true);
  daftari('init', '--name', 'Lake College', '--country', 'KE', '--admin', 'admin');
  await expect.poll(isWaiting, PATIENTLY).toBe(false);
  const url = `http://127.0.0.1:${port}`;
  const api = await serverClient(url);
  const programmeId = await api.lists.add.mutate({
    list: 'programmes',
    values: { code: 'P', name: 'Plumbing' },
  });
  const { payerId } = await api.students.admit.mutate({
    person: { name: 'Amina Hassan' },
    programmeId,
  });

  run('dpkg', ['-i', clientDeb], {
    DAFTARI_SERVER: `127.0.0.1:${port}`,
    DAFTARI_CODE: daftari('workstation', 'invite', 'T1').trim(),
  });
  expect(statSync('/opt/daftari-client/chrome-sandbox').mode & 0o7777).toBe(0o4755);
  const startClient = installedClient();
  for (const [uid, written] of [
    [60_001, '1,500'],
    [60_002, '700'],
  ]) {
    const { station, stop, url: window } = await startClient(uid);
    await expect
      .poll(() => station.connection.get.query(), PATIENTLY)
      .toMatchObject({
        enrolled: true,
        servers: [{ origin: `https://127.0.0.1:${port}`, inUse: true }],
      });
    expect(await (await fetch(window)).text()).toContain('<script');
    await station.session.signIn.mutate({ login: 'admin', password: PASSWORD });
    await expect.poll(() => station.till.account.query({ payerId }), PATIENTLY).toBeDefined();
    if (uid === 60_001) await station.till.openShift.mutate({ float: 0 });
    await station.till.issueReceipt.mutate({
      id: newId(),
      for: { kind: 'account', payerId, amount: amount(written) },
      tenders: [{ kind: 'cash', amount: amount(written) }],
    });
    expect(atob((await station.till.lastPdf.query()).base64)).toMatch(/^%PDF/);
    if (uid === 60_002)
      await station.till.closeShift.mutate({ counts: [{ value: amount('100'), count: 22 }] });
    await expect.poll(() => station.till.link.query(), PATIENTLY).toMatchObject({ unsent: 0 });
    // The first leaves its write-ahead log behind, which the second must be able to take over.
    await stop(uid === 60_001 ? 'SIGKILL' : 'SIGTERM');
  }

  daftari('publish', clientDeb);
  rmSync('/usr/bin/daftari-client');
  const older = await startClient(0, '0.0.1');
  await expect.poll(older.output, PATIENTLY).toContain('Relaunching');
  expect(existsSync('/usr/bin/daftari-client')).toBe(true);

  const backup = join(openFolder(), 'college.backup');
  daftari('backup', '--out', backup);
  await service.stop();
  run('find', [DATA, '-mindepth', '1', '-delete']);
  daftari('restore', backup);
  run('dpkg', ['-i', serverDeb]);
  await startService();
  await expect.poll(async () => (await fetch(`${url}/health`)).status, PATIENTLY).toBe(200);
  expect(
    report('receipts')
      .map((receipt) => `${receipt.number} ${receipt.amount}`)
      .toSorted(),
  ).toEqual(['T1-000001 1500.00', 'T1-000002 700.00']);
  expect(report('workstations')).toMatchObject([{ code: 'T1', client_version: manifest.version }]);
  expect(daftari('check')).not.toContain('FAIL');
  const pdf = await api.reports.export.query({
    name: 'trial-balance',
    parameters: {},
    format: 'pdf',
  });
  expect(atob(pdf.base64)).toMatch(/^%PDF/);
  expect(run('find', [DATA, '!', '-user', 'daftari'])).toBe('');
});
