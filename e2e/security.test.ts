import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { codeAt } from '#server/testing/authenticator.ts';
import { DIRECTORY_PASSWORD, SERVICE_PASSWORD, startDirectory } from '#server/testing/directory.ts';
import { PASSWORD } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { accessibilityFaults, focusIsOn, keys, openPage } from './support/browser.ts';
import { enrolStation, serverClient } from './support/clients.ts';
import { daftari, initInstitution, startServer, startStation } from './support/processes.ts';
import { scanAsKeyboard } from './support/scanner.ts';

const [ISSUED, CHOSEN, MISTYPED] = [
  'issued by the admin',
  'a phrase of her own',
  'mistyped phrase',
];

test('an admin adds a cashier who must secure her account, idle screens lock, and no secret is left readable', async () => {
  vi.stubEnv('DAFTARI_LOG', 'trace');
  onTestFinished(() => void vi.unstubAllEnvs());
  const [data, stationData] = [initInstitution(), scratchFolder()];
  const [server, station, directory] = await Promise.all([
    startServer(data),
    startStation(stationData),
    startDirectory(),
  ]);
  const [api, page] = await Promise.all([
    serverClient(server.url),
    openPage('about:blank'),
    enrolStation(server.url, station.url),
  ]);
  const cashier = (await api.access.roles.query()).roles.find(({ code }) => code === 'CASHIER');
  await api.access.saveRole.mutate({ ...cashier, needsSecondFactor: true });

  await page.clock.install();
  const field = (label) => page.getByLabel(new RegExp(`^${label}( \\*)?$`)).locator('visible=true');
  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  async function submit(values) {
    for (const [label, value] of Object.entries(values)) await field(label).fill(value);
    await keys(page, '{Enter}');
  }
  async function leaveIdle() {
    await page.clock.fastForward('05:01');
    await focusIsOn(
      page.getByRole('dialog', { name: 'Locked' }).getByLabel('Password', { exact: true }),
    );
  }

  // In a browser: the lock hides a half-filled dialog, holds its keys, and gives it back.
  await page.goto(server.url);
  await submit({ Login: 'admin', Password: PASSWORD });
  await click('Add a user');
  await field('Login').fill('joy');
  await field('Password').fill(ISSUED);
  await field('Name').fill('Joy');
  await leaveIdle();
  expect(await page.getByText('Another role or campus').isVisible()).toBe(false);
  await expect
    .poll(async () => (await page.request.get(`${server.url}/trpc/access.roles`)).status())
    .toBe(401);
  await keys(page, '{Escape}', '{Escape}', '{Control+k}', '{F1}');
  expect(await accessibilityFaults(page)).toEqual([]);
  await submit({ Password: PASSWORD });
  await focusIsOn(field('Name'));
  expect([await field('Name').inputValue(), await page.getByRole('dialog').count()]).toEqual([
    'Joy',
    1,
  ]);
  await field('Role').fill('Cashier');
  await page.getByRole('option', { name: 'Cashier' }).click();
  await click('Save');
  await page.getByRole('gridcell', { name: 'Joy', exact: true }).waitFor();

  await page.getByRole('link', { name: 'API tokens' }).click();
  await click('Make a token');
  await field('Read the ledger').check();
  await submit({ Name: 'Treasury' });
  const token = await page.getByText(/^dft_/).innerText();
  const described = await fetch(`${server.url}/api/openapi.json`, {
    headers: { authorization: `Bearer ${token}` },
  });
  expect(described.status).toBe(200);

  // At a till: her first sign-in, with a phone that reads the QR code off the screen.
  await page.goto(station.url);
  await submit({ Login: 'joy', Password: ISSUED });
  await submit({ 'New password': 'short', 'The same again': 'short' });
  await page.getByText('Use at least 10 characters.').waitFor();
  await submit({ 'New password': CHOSEN, 'The same again': CHOSEN });
  const picture = join(scratchFolder(), 'qr.png');
  await page.getByRole('img', { name: /QR code/ }).screenshot({ path: picture });
  const address = execFileSync('zbarimg', ['--quiet', '--raw', picture], { stdio: 'pipe' })
    .toString()
    .trim();
  expect(address).toMatch(/^otpauth:\/\/totp\/Test%20College:joy\?/);
  const secret = new URL(address).searchParams.get('secret');
  await submit({ Code: codeAt(secret, new Date()) });
  const recoveryCodes = (await page.getByRole('dialog').locator('pre').innerText()).split('\n');
  await click('Done');
  await submit({ Float: '500' });
  const search = page.getByPlaceholder('Scan a card or slip');
  await search.fill('Otieno');

  // Scans at a locked till reach nothing, and are not three wrong passwords.
  await leaveIdle();
  for (const scan of ['S-0001', 'S-0002', 'S-0003']) await scanAsKeyboard(page, scan);
  await keys(page, '{F3}');
  await submit({ Password: CHOSEN });
  await focusIsOn(search);
  expect([await search.inputValue(), await page.getByRole('dialog').count()]).toEqual([
    'Otieno',
    0,
  ]);

  const { version } = (await api.settings.list.query()).find(({ name }) => name === 'directory');
  await api.settings.save.mutate({ name: 'directory', version, values: directory.settings });
  const groupDn = await directory.addGroup('Audit', {
    member: await directory.addPerson('Ann', { uid: 'ann' }),
  });
  const { id: roleId } = await api.lookups.get.query({ lookup: 'roles', id: 'AUDITOR' });
  await api.access.mapGroup.mutate({ groupDn, roleId, campusId: null });
  await serverClient(server.url, 'ann', DIRECTORY_PASSWORD);
  await directory.stop();

  // The last administrator is locked out, and recovers at the server's command line.
  for (const password of [MISTYPED, MISTYPED, MISTYPED, PASSWORD])
    await expect(serverClient(server.url, 'admin', password)).rejects.toBeRefusal(
      'access.directory-away',
    );
  await expect(serverClient(server.url, MISTYPED, 'admin')).rejects.toBeRefusal(
    'access.directory-away',
  );
  const recovery = daftari('recover', 'admin', '--data', data, '--reset-password');
  const oneTime = /sign-in: (\S+)/.exec(recovery.stdout)[1];
  const session = await api.access.signIn.mutate({
    login: 'admin',
    password: oneTime,
    newPassword: CHOSEN,
  });

  const files = [data, stationData].flatMap((folder) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(join(entry.parentPath, entry.name))),
  );
  const everything = Buffer.concat([
    ...files,
    Buffer.from(server.output() + station.output() + recovery.stderr),
  ]);
  expect(['Treasury', groupDn].filter((known) => !everything.includes(known))).toEqual([]);
  const secrets = [
    PASSWORD,
    ISSUED,
    CHOSEN,
    MISTYPED,
    oneTime,
    DIRECTORY_PASSWORD,
    SERVICE_PASSWORD,
    token,
    session.token,
    secret,
    ...recoveryCodes.flatMap((code) => [code, code.replaceAll('-', '')]),
  ];
  expect(secrets.filter((each) => everything.includes(each))).toEqual([]);
});
