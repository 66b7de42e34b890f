import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PASSWORD } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { accessibilityFaults, goTo, openPage, signIn } from './support/browser.ts';
import { initInstitution, startServer } from './support/processes.ts';

test('an admin schedules backups, hears that one failed, and runs it again', async () => {
  const server = await startServer(initInstitution());
  const page = await openPage(server.url);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const share = scratchFolder();
  await signIn(page, 'admin', PASSWORD);

  await page.getByRole('link', { name: 'Backups' }).click();
  await page.getByRole('link', { name: 'Schedule' }).click();
  await page.getByLabel('Passphrase').fill('seven herons at dawn');
  await page.getByLabel('Back up every day at').fill('22:00');
  await page.getByLabel('Second folder').fill(share);
  await button('Save').click();
  await page.getByText('Saved', { exact: true }).waitFor();

  rmSync(share, { recursive: true });
  await page.getByRole('link', { name: 'Backups' }).click();
  await button('Back up now').click();
  await page.getByText('the share is not connected').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  const sign = page.getByRole('banner').getByRole('link', { name: '1 alert' });
  await sign.click();
  await page.getByRole('gridcell', { name: /^Backup failed/ }).waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);

  mkdirSync(share);
  await goTo(page, 'Jobs');
  await page.getByRole('gridcell', { name: 'Failed' }).click();
  await button('Run again').click();
  await page.getByRole('dialog').getByText('Finished.').waitFor();
  expect(readdirSync(share)).toEqual([expect.stringMatching(/\.backup$/)]);
  await sign.waitFor({ state: 'hidden' });
});
