import { expect, test } from 'vitest';
import { GATEWAY_KEY, startAfricasTalking } from '#platform/messages/testing/carriers.ts';
import { PASSWORD } from '#server/testing/office.ts';
import { serverClient } from './support/clients.ts';
import { accessibilityFaults, goTo, openPage, signIn } from './support/browser.ts';
import { daftari, initInstitution, startServer } from './support/processes.ts';

test('an admin adds a field and a label, admits a student with them, and sends her an SMS', async () => {
  const data = initInstitution();
  const [server, gateway] = await Promise.all([startServer(data), startAfricasTalking()]);
  const api = await serverClient(server.url);
  await api.lists.add.mutate({ list: 'programmes', values: { code: 'LAW', name: 'Law' } });
  const page = await openPage(server.url);
  await signIn(page, 'admin', PASSWORD);
  const press = (name: string) => page.getByRole('button', { name, exact: true }).first().click();
  const dialog = page.getByRole('dialog');

  await goTo(page, 'Your own fields');
  await press('Add');
  await dialog.getByLabel('Label').fill('Home county');
  await dialog.getByLabel('Code').fill('county');
  await dialog.getByLabel('Belongs to').selectOption('person');
  await dialog.getByLabel('Must be filled in').check();
  await press('Save');
  await dialog.waitFor({ state: 'hidden' });

  await goTo(page, 'Labels');
  await page.getByPlaceholder('Find a label').fill('programme');
  await press('Rename');
  await dialog.getByLabel('Your label').fill('Course');
  await press('Save');
  await page.getByRole('cell', { name: 'Course' }).waitFor();

  await goTo(page, 'Admit a student');
  await page.getByLabel('Full name').fill('Amina Hassan');
  await page.getByLabel('Phone').first().fill('0712000001');
  await page.getByLabel('Course').first().fill('LAW');
  await page.getByRole('option', { name: /Law/ }).click();
  await page.keyboard.press('Control+Enter');
  await page.getByLabel('Home county').and(page.locator('[aria-invalid=true]')).fill('Lamu');
  await page.keyboard.press('Control+Enter');
  await page
    .getByText(/LAW\/0001/)
    .first()
    .waitFor();
  expect(
    JSON.parse(daftari('report', 'students', '--data', data, '--format', 'json').stdout).rows,
  ).toMatchObject([{ name: 'Amina Hassan', programme: 'LAW', custom_county: 'Lamu' }]);

  await page.goto(`${server.url}/#/settings?tab=sms`);
  await page.getByLabel('Gateway', { exact: true }).selectOption('africas-talking');
  await page.getByLabel('User name').fill('college');
  await page.getByLabel('API key or password').fill(GATEWAY_KEY);
  await page.getByLabel('Gateway’s address').fill(gateway.url);
  await press('Save');
  await page.getByPlaceholder('Saved. Leave blank to keep it.').waitFor();

  await goTo(page, 'Messages');
  await press('Write to many');
  await dialog.getByLabel('To', { exact: true }).selectOption('students');
  await dialog.getByLabel('Text').fill('Welcome, {name}');
  await press('Preview');
  await dialog.getByText('Welcome, Amina Hassan').waitFor();
  expect(gateway.sent).toEqual([]);
  await press('Send 1');
  await page.getByRole('gridcell', { name: 'Sent', exact: true }).waitFor();
  expect(gateway.sent).toMatchObject([{ to: '+254712000001', message: 'Welcome, Amina Hassan' }]);
  expect(await accessibilityFaults(page)).toEqual([]);
});
