import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { issuedCertificate } from '#server/testing/certificates.ts';
import { PASSWORD } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { accessibilityFaults, goTo, openPage, signIn } from './support/browser.ts';
import { stationClient } from './support/clients.ts';
import { daftari, initInstitution, startServer, startStation } from './support/processes.ts';

const PATIENTLY = { timeout: 30_000 };

test('an administrator enrols a till with two servers, changes the certificate, loses a server, publishes and revokes', async () => {
  const data = initInstitution();
  const [first, second, station] = await Promise.all([
    startServer(data),
    startServer(data),
    startStation(scratchFolder()),
  ]);
  const [one, two] = [first, second].map(({ url }) => new URL(url).host);
  const page = await openPage(station.url);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const choose = (index, name, buffer) =>
    page
      .locator('input[type=file]')
      .nth(index)
      .setInputFiles({ name, buffer: Buffer.from(buffer), mimeType: 'application/octet-stream' });

  await page.getByLabel('Server address').fill(one);
  await page
    .getByLabel('Enrolment code')
    .fill(daftari('workstation', 'invite', 'T1', '--data', data).stdout);
  await button('Enrol').click();
  await button('Change the server').click();
  await page.getByLabel('Server address').fill(`${one}, ${two}`);
  await button('Save').click();
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  await page.reload();
  await signIn(page, 'admin', PASSWORD);

  await goTo(page, 'Server certificate');
  await button('Use the institution’s certificate').click();
  const { certificate, key } = await issuedCertificate('books.college.test');
  await choose(0, 'books.crt', certificate);
  await choose(1, 'books.key', key);
  await button('Save').click();
  await page.getByText('College CA').waitFor();
  await first.stop('SIGKILL');

  await goTo(page, 'Client releases');
  await button('Publish a release').click();
  const installer = Buffer.concat([Buffer.from('MZ'), randomBytes(5_000_000)]);
  await choose(0, 'daftari-client-9.0.0-x64.exe', installer);
  await button('Sign and publish').click();
  await page.getByRole('gridcell', { name: 'daftari-client-9.0.0-x64.exe' }).waitFor();
  expect(readFileSync(join(data, 'releases/daftari-client-9.0.0-x64.exe')).equals(installer)).toBe(
    true,
  );
  const { connection } = await stationClient(station.url);
  await expect
    .poll(async () => (await connection.get.query()).servers[1], PATIENTLY)
    .toMatchObject({
      inUse: true,
      fingerprint: /SHA-256: (\S+)/.exec(daftari('certificate', '--data', data).stdout)[1],
    });

  await goTo(page, 'Workstations');
  await page.getByRole('gridcell', { name: 'Online' }).click();
  await page.getByLabel('Reason').fill('Replaced');
  expect(await accessibilityFaults(page)).toEqual([]);
  await button('Revoke').click();
  await page.getByRole('banner').getByText('Revoked').waitFor();
});
