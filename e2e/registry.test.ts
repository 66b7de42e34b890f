import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { portrait } from '#modules/students/testing/registry.ts';
import { PASSWORD } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { accessibilityFaults, goTo, keys, openPage, signIn } from './support/browser.ts';
import { daftari, initInstitution, startServer } from './support/processes.ts';
import { scanAsKeyboard } from './support/scanner.ts';

function load(data, kind, text) {
  const file = join(scratchFolder(), `${kind}.csv`);
  writeFileSync(file, text);
  const { status, stderr } = daftari('import', kind, file, '--data', data);
  expect(status, stderr).toBe(0);
}

test('a registrar loads a list, admits by keyboard, and links and blocks a card', async () => {
  const data = initInstitution();
  load(data, 'programmes', 'code,name\nICT,Diploma in ICT\nLAW,Diploma in Law');
  load(data, 'students', 'name,programme\nBrian Otieno,LAW');
  const page = await openPage((await startServer(data)).url);
  const sees = (text) => page.getByText(text).first().waitFor();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const nameIsFocused = () => page.getByLabel('Full name').and(page.locator(':focus')).waitFor();
  const dialog = page.getByRole('dialog');
  await signIn(page, 'admin', PASSWORD);
  const chooser = page.waitForEvent('filechooser');
  await goTo(page, 'Admit a');

  await nameIsFocused();
  await keys(page, '{F2}');
  const buffer = Buffer.from(portrait().base64, 'base64');
  await (await chooser).setFiles({ name: 'amina.jpg', mimeType: 'image/jpeg', buffer });
  await keys(page, 'Amina Kamau', '{Enter}', '23/04/2006', '{Enter}', 'F', '{Enter}', '00456789');
  await keys(page, '{Enter}', '{Enter}', '{Enter}', '{Enter}', 'ict', '{Control+Enter}');
  await sees('Admitted Amina Kamau');
  await keys(page, '{F7}');
  await dialog.getByTitle(/^Admission-letter-ICT-0001/).waitFor();
  await keys(page, '{Escape}');

  // The same woman comes back for a second programme.
  await nameIsFocused();
  await keys(page, 'Kamau Amina', '{Enter}', '23/04/2006');
  await sees('Same name and birth date');
  expect(await accessibilityFaults(page)).toEqual([]);
  await keys(page, '{Enter}', '{Enter}', '00456789');
  await sees('This national ID is on record');
  await keys(page, '{Control+Enter}');
  await sees('Someone on record already has the national ID');
  await keys(page, '{F4}', 'law', '{Control+Enter}');
  await sees('LAW/0002/');
  await keys(page, '{F9}');
  await sees('Also on record as');
  await page.getByRole('img', { name: 'Photo of Amina Kamau' }).waitFor();

  await page.getByRole('tab', { name: 'Cards' }).click();
  await press('Link a card');
  await dialog.getByLabel('Card number').waitFor();
  await scanAsKeyboard(page, '4111111111111111');
  await sees('This is a bank card');
  expect(await dialog.getByLabel('Card number').inputValue()).toBe('');
  await scanAsKeyboard(page, '0008123456', 'french');
  await press('Block');
  await dialog.getByLabel('Reason').fill('Lost');
  await keys(page, '{Enter}');
  await page.getByRole('button', { name: 'Unblock' }).waitFor();
  await dialog.waitFor({ state: 'hidden' });
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole('link', { name: 'Students', exact: true }).click();
  await sees('Brian Otieno');
  await scanAsKeyboard(page, '0008123456');
  await sees('Card 0008123456 is blocked');

  const amina = {
    name: 'Amina Kamau',
    birth_date: '2006-04-23',
    gender: 'female',
    national_id: '00456789',
  };
  const { stdout } = daftari('report', 'students', '--data', data, '--format', 'json');
  expect(JSON.parse(stdout).rows).toMatchObject([
    { ...amina, programme: 'ICT' },
    { name: 'Brian Otieno', programme: 'LAW', birth_date: null, phone: null },
    { ...amina, programme: 'LAW' },
  ]);
});
