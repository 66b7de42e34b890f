import { expect, test } from 'vitest';
import { createDataFolder } from '#platform/data-folder.ts';
import { buildDemo } from '#server/demo/build-demo.ts';
import { DEMO_PASSWORD } from '#server/demo/staff.ts';
import { openInstitution } from '#server/open-server.ts';
import { closePlatform } from '#platform/open-platform.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { accessibilityFaults, goTo, keys, openPage, signIn } from './support/browser.ts';
import { startServer } from './support/processes.ts';

test('a bursar drills down to a receipt, posts and reverses, closes a month and checks', async () => {
  const data = scratchFolder();
  createDataFolder(data, undefined);
  await buildDemo(data, { students: 60, onStep() {} });
  const page = await openPage((await startServer(data)).url);
  await signIn(page, 'bursar', DEMO_PASSWORD);
  const heading = (name) => page.getByRole('heading', { level: 1, name }).waitFor();

  await page.getByRole('navigation').getByRole('link', { name: 'Trial balance' }).click();
  await page.getByRole('link', { name: 'Mobile money' }).click();
  await page
    .getByRole('link', { name: /^(CASH|TOWN)1-\d+$/ })
    .first()
    .click();
  await heading(/^Receipt (CASH|TOWN)1-\d+$/);

  await goTo(page, 'New journal');
  await heading('New journal');
  await keys(page, '{Enter}', 'Water bowser', '{Enter}', '{Enter}', '{Enter}');
  await keys(page, '530100', '{Enter}', '4500', '{Enter}', '{Enter}', '{Enter}');
  await page.getByText('Needs a credit of 4,500.00').waitFor();
  await keys(page, '120100', '{Enter}', '{Enter}', '=');
  await page.getByText('Balanced').waitFor();
  await page.locator('[data-unreadable]').waitFor({ state: 'detached' });
  await keys(page, '{Control+Enter}');
  await page.getByText('is a control account').waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
  await keys(page, '111200', '{Enter}');
  await page.locator('[data-unreadable]').waitFor({ state: 'detached' });
  await keys(page, '{Control+Enter}');
  await page.getByRole('row', { name: '111200 Bank, operations account 4,500.00' }).waitFor();

  await page.getByRole('button', { name: 'Reverse' }).click();
  await page.getByLabel('Reason').fill('Paid from imprest');
  await keys(page, '{Enter}');
  await page.getByText('This entry has been reversed by').waitFor();

  await goTo(page, 'Periods');
  const close = page.getByRole('button', { name: /^Close \d{4}/ });
  const month = (await close.innerText()).slice(-7);
  await close.click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: `Close ${month}` })
    .click();
  await page.getByRole('row', { name: new RegExp(`${month}.*Closed`) }).waitFor();

  await goTo(page, 'Check the books');
  await page.getByText('The books are sound').waitFor();
  const platform = await openInstitution(data);
  await platform.database.transaction((db) =>
    db.updateTable('journalLines').set({ amount: 1 }).where('memo', '=', 'Net pay').execute(),
  );
  await closePlatform(platform);
  await page.getByRole('button', { name: 'Check again' }).click();
  await page
    .getByText(/Entry JE\/\d+\/\d+ .* is out of balance/)
    .first()
    .waitFor();
  expect(await accessibilityFaults(page)).toEqual([]);
});
