import { request } from 'node:https';
import { expect, onTestFinished, test } from 'vitest';
import { openInstitution } from '#server/open-server.ts';
import { codeAt } from '#server/testing/authenticator.ts';
import { openHttp } from '#server/testing/http.ts';
import { openOffice, PASSWORD } from '#server/testing/office.ts';
import { closePlatform } from '../../open-platform.ts';
import { readTlsFile } from '../../tls/certificate-file.ts';
import { disableDormantAccounts } from '../dormancy.ts';

async function begin() {
  const office = await openOffice();
  const cashier = await office.as('cashier');
  const { id } = await cashier.access.me();
  return {
    office,
    cashier,
    id,
    signIn: (more) =>
      office.callerWith({}).access.signIn({ login: 'cashier', password: PASSWORD, ...more }),
    edit: async (changes) =>
      office.api.access.saveUser({ ...(await office.api.access.user({ id })), ...changes }),
    alerts: async () =>
      (
        await office.platform.database.reader
          .selectFrom('alerts')
          .select('textKey')
          .where('openTopic', 'is not', null)
          .execute()
      ).map(({ textKey }) => textKey),
  };
}

test('an issued password must be replaced, by one that keeps every rule, and expires in its turn', async () => {
  const { office, signIn, edit } = await begin();
  await office.configure('sign-in-policy', {
    minLength: 12,
    mixed: true,
    withoutLogin: true,
    history: 2,
  });
  await expect(edit({ password: 'Cashier' })).rejects.toThrow(
    'Use at least 12 characters. Add a digit. Add a symbol or a space. Leave the login out of it.',
  );
  const [issued, first, second] = ['issued-by-admin-1', 'her own phrase 2', 'รหัสผ่านของฉัน 3'];
  await edit({ password: issued, mustChangePassword: true });

  await expect(signIn({ password: issued })).rejects.toBeRefusal('access.new-password-needed');
  await expect(signIn({ password: issued, newPassword: issued })).rejects.toThrow(
    'It must differ from your last 2 passwords.',
  );
  await signIn({ password: issued, newPassword: first });
  await expect(signIn({ password: issued })).rejects.toBeRefusal('access.wrong-password');

  office.moveTo('2026-06-07');
  await signIn({ password: first });
  office.moveTo('2026-06-08');
  await expect(signIn({ password: first })).rejects.toThrow('Your password has expired.');
  await expect(signIn({ password: first, newPassword: issued })).rejects.toBeRefusal(
    'password.rejected',
    'newPassword',
  );
  const { user } = await signIn({ password: first, newPassword: second });
  await office.callerWith({ user }).access.changePassword({ current: second, password: issued });
});

test('three failures lock an account across two servers, however many guesses come at once', async () => {
  const { office, cashier, id, signIn, alerts } = await begin();
  const { dataFolder, clock } = office.platform;
  const second = await openInstitution(dataFolder, { clock });
  onTestFinished(() => closePlatform(second));
  const servers = [await openHttp(office.platform), await openHttp(second)];
  const attempt = (login, password, server = 0) =>
    servers[server]
      .as()
      .call('access.signIn', { login, password })
      .catch((error) => error.message);
  const working = await servers[0].signIn('cashier');

  const wrong = await attempt('cashier', 'guess');
  await attempt('cashier', 'guess', 1);
  await signIn();
  await attempt('cashier', 'guess');
  await attempt('cashier', 'guess', 1);
  expect(await alerts()).toEqual([]);
  await expect(
    cashier.access.changePassword({ current: 'guess', password: 'a brand new phrase' }),
  ).rejects.toBeRefusal('access.wrong-current-password');
  expect(await alerts()).toEqual(['access.locked-alert']);
  expect([await attempt('cashier', PASSWORD, 1), await attempt('ghost', PASSWORD)]).toEqual([
    wrong,
    wrong,
  ]);
  expect(await working.call('access.me')).toMatchObject({ login: 'cashier' });
  expect(await office.report('users')).toMatchObject([
    { locked: false },
    { login: 'cashier', locked: true },
  ]);

  await office.api.access.unlockUser({ id });
  expect(await alerts()).toEqual([]);
  // Two connections to one SQLite file from one thread would wait for each other.
  const shared = office.platform.database.engine !== 'sqlite';
  await Promise.all(
    [0, 1, 0, 1, 0, 1].map((server) => attempt('cashier', 'guess', shared ? server : 0)),
  );
  const account = await second.database.reader
    .selectFrom('users')
    .select('failures')
    .where('id', '=', id)
    .executeTakeFirst();
  expect(account.failures).toBe(3);

  await office.configure('sign-in-policy', { lockMinutes: 15 });
  await expect(signIn()).rejects.toBeRefusal('access.wrong-password');
  office.wait(15 * 60);
  await signIn();
});

test('a role demands a second factor: each code works once, wrong ones lock, and an admin resets it', async () => {
  const { office, id, signIn, alerts } = await begin();
  expect(codeAt('GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ', new Date(59_000))).toBe('287082');
  const role = (await office.api.access.roles()).roles.find(({ code }) => code === 'CASHIER');
  await office.api.access.saveRole({ ...role, needsSecondFactor: true });

  const { cause } = await signIn().catch((error) => error);
  expect(cause).toBeRefusal('access.enrolment-needed');
  const code = () => codeAt(cause.values.secret, office.platform.clock());
  const { recoveryCodes, user } = await signIn({ code: code() });
  expect(recoveryCodes).toHaveLength(8);
  await expect(signIn()).rejects.toBeRefusal('access.code-needed');
  await expect(signIn({ code: code() })).rejects.toBeRefusal('access.wrong-code');

  office.wait(30);
  const race = await Promise.allSettled([signIn({ code: code() }), signIn({ code: code() })]);
  expect(race.map(({ status }) => status).toSorted()).toEqual(['fulfilled', 'rejected']);
  await signIn({ code: recoveryCodes[0].toLowerCase() });
  await expect(
    office
      .callerWith({ user })
      .access.removeSecondFactor({ current: PASSWORD, code: recoveryCodes[1] }),
  ).rejects.toBeRefusal('access.second-factor-required');

  const stale = code();
  office.wait(120);
  for (const wrong of [recoveryCodes[0], stale, 'nonsense']) {
    await expect(signIn()).rejects.toBeRefusal('access.code-needed');
    await expect(signIn({ code: wrong })).rejects.toBeRefusal('access.wrong-code');
  }
  expect(await alerts()).toEqual(['access.locked-alert']);
  await expect(signIn({ code: code() })).rejects.toBeRefusal('access.wrong-password');

  await office.api.access.unlockUser({ id });
  await office.api.access.resetSecondFactor({ id });
  await expect(signIn({ code: recoveryCodes[2] })).rejects.toBeRefusal('access.enrolment-needed');
});

test('a browser’s session locks when idle whatever it polls, a script’s does not, and one can be the only one', async () => {
  const { office } = await begin();
  const http = await openHttp(office.platform);
  const [script, browser] = [
    await http.signIn('cashier'),
    await http.signIn('cashier', { browser: true }),
  ];
  office.wait(200);
  await browser.call('access.touch', { agoMilliseconds: 10_000 });
  office.wait(289);
  await browser.call('reports.list');
  office.wait(1);
  expect(await browser.refusalOf('reports.list')).toBe('401 access.signed-out');
  expect(await browser.refusalOf('access.touch', { agoMilliseconds: 0 })).toBe(
    '401 access.signed-out',
  );
  expect(await browser.call('access.session')).toMatchObject({
    locked: true,
    user: { login: 'cashier' },
  });

  await office.configure('sign-in-policy', { singleSession: true });
  const unlock = { login: 'cashier', password: PASSWORD, unlock: true };
  await browser.call('access.signIn', unlock);
  for (const caller of [script, browser]) await caller.call('reports.list');
  await http.signIn('cashier');
  for (const caller of [script, browser]) expect(await caller.call('access.me')).toBeNull();

  const overTls = await new Promise((resolve, reject) => {
    const options = {
      method: 'POST',
      ca: readTlsFile(office.platform),
      headers: { 'content-type': 'application/json' },
    };
    request(`${http.url.replace('http', 'https')}/trpc/access.signOut`, options, resolve)
      .on('error', reject)
      .end();
  });
  expect(overTls.resume().headers['set-cookie'][0]).toMatch(/HttpOnly; SameSite=Strict.*; Secure$/);
});

test('an account that nobody uses is disabled, but never the last administrator', async () => {
  const { office, signIn, edit, alerts } = await begin();
  await office.configure('sign-in-policy', { expiryDays: 0 });
  await office.as('bursar');
  await disableDormantAccounts(office.platform);
  office.moveTo('2026-06-07');
  await signIn({ login: 'bursar' });
  office.moveTo('2026-06-08');
  await expect(signIn()).rejects.toBeRefusal('access.wrong-password');
  await disableDormantAccounts(office.platform);
  expect((await office.report('users')).map(({ login, active }) => [login, active])).toEqual([
    ['admin', true],
    ['bursar', true],
    ['cashier', false],
  ]);
  expect(await alerts()).toEqual(['access.dormant-alert']);

  await signIn({ login: 'admin' });
  await edit({ active: true });
  await disableDormantAccounts(office.platform);
  await signIn();
  expect(await alerts()).toEqual([]);
});

test('an address that keeps failing must wait, and so must a flood, while honest work goes on', async () => {
  const { office } = await begin();
  await office.configure('sign-in-policy', { guessesPerMinute: 5, requestsPerMinute: 120 });
  const http = await openHttp(office.platform);
  const [flooder, other] = await Promise.all(Array.from({ length: 6 }, () => http.signIn('admin')));
  for (let guesses = 0; guesses < 5; guesses += 1)
    expect(
      await http
        .as()
        .refusalOf('workstations.enrol', { enrolmentCode: 'WRONG', publicKey: 'a'.repeat(43) }),
    ).toBe('422 workstation.wrong-code');
  await expect(http.signIn('admin')).rejects.toBeRefusal('access.too-many-requests');

  for (let requests = 0; requests < 120; requests += 20)
    await Promise.all(Array.from({ length: 20 }, () => flooder.call('reports.list')));
  expect(await flooder.refusalOf('reports.list')).toBe('429 access.too-many-requests');
  const refused = await flooder.fetch('/api/openapi.json');
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '60']);
  await other.call('reports.list');

  office.wait(60);
  await flooder.call('reports.list');
  await http.signIn('admin');
});
