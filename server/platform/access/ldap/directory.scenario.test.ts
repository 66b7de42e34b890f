import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { BASE, DIRECTORY_PASSWORD, startDirectory } from '#server/testing/directory.ts';
import { openOffice, PASSWORD } from '#server/testing/office.ts';
import { userOfToken } from '../sessions.ts';
import { followDirectory } from './accounts.ts';

async function begin() {
  const [office, directory] = await Promise.all([openOffice(), startDirectory()]);
  await office.configure('directory', directory.settings);
  const { roles } = await office.api.access.roles();
  return {
    office,
    directory,
    signIn: (login, password = DIRECTORY_PASSWORD) =>
      office.callerWith({}).access.signIn({ login, password }),
    map: (groupDn, code) =>
      office.api.access.mapGroup({
        groupDn,
        roleId: roles.find((role) => role.code === code).id,
        campusId: null,
      }),
    lastStep: async (input = {}) => (await office.api.access.tryDirectory(input)).steps.at(-1),
  };
}

test('OpenLDAP’s groups give roles, nothing but her password lets her in, and local users outlast it', async () => {
  const { office, directory, signIn, map, lastStep } = await begin();
  const joy = await directory.addPerson('Wanjiru, Joy (Cash)', { uid: 'Joy' });
  const impostor = await directory.addPerson('Impostor', { uid: 'admin' });
  await directory.addPerson('Student', { uid: 'student' });
  const desk = await directory.addGroup('Desk', { member: [joy, impostor] });
  const cashiers = await directory.addGroup('Cashiers', { member: desk });
  await directory.change(desk, { uniqueMember: cashiers });
  await directory.addGroup('Registry', { memberUid: 'Joy' });
  await map('CN=Cashiers, DC=College, DC=example', 'CASHIER');
  const registry = await map(`cn=Registry,${BASE}`, 'REGISTRAR');
  await expect(map('Cashiers', 'ADMIN')).rejects.toBeRefusal('ldap.bad-group');

  const { token, user } = await signIn('JOY');
  expect(user).toMatchObject({
    login: 'joy',
    name: 'Wanjiru, Joy (Cash)',
    roles: ['Cashier', 'Registry officer'],
  });
  for (const [login, password] of [['joy', ''], ['jo*'], ['*)(uid=joy'], ['student'], ['admin']])
    await expect(signIn(login, password), login).rejects.toBeRefusal('access.wrong-password');
  expect((await office.report('users')).map(({ login }) => login)).toEqual(['admin', 'joy', 'joy']);
  await expect(
    office
      .callerWith({ user })
      .access.changePassword({ current: DIRECTORY_PASSWORD, password: PASSWORD }),
  ).rejects.toBeRefusal('access.directory-password');

  await expect(signIn('joy', 'guess')).rejects.toBeRefusal('access.wrong-password');
  await expect(signIn('joy', 'guess')).rejects.toBeRefusal('access.wrong-password');
  await expect(signIn('joy')).rejects.toBeRefusal('access.wrong-password');
  await office.api.access.unlockUser(user);

  expect(await lastStep({ login: 'joy', password: DIRECTORY_PASSWORD })).toEqual({
    passed: true,
    text: 'The directory accepts the password.',
  });
  expect((await lastStep({ login: 'student' })).text).toMatch(/None of the groups/);
  await office.api.access.unmapGroup({ id: registry });
  await followDirectory(office.platform);
  expect((await userOfToken(office.platform, token)).roles).toEqual(['Cashier']);

  await directory.stop();
  await followDirectory(office.platform);
  expect(await userOfToken(office.platform, token)).toBeDefined();
  for (const login of ['joy', 'joy', 'joy', 'admin', 'ghost'])
    await expect(signIn(login), login).rejects.toBeRefusal('access.directory-away');
  expect((await office.api.access.user(user)).locked).toBe(false);
  await signIn('admin', PASSWORD);
  expect((await lastStep()).text).toMatch(/Nothing listens/);
});

test('entries shaped as Active Directory’s: every form of login, nested groups, leavers and namesakes', async () => {
  const { office, directory, signIn, map } = await begin();
  await office.configure('directory', { kind: 'active-directory', url: directory.ldapsUrl });
  const finance = await directory.addGroup('Finance', {});
  const desk = await directory.addGroup('Desk', {
    memberOf: [finance, 'cn=Far,dc=other,dc=example'],
  });
  await map(finance, 'ACCOUNTANT');
  const entry = (login, more) => ({
    sAMAccountName: login,
    userPrincipalName: `${login}.long@college.example`,
    sAMAccountType: '805306368',
    userAccountControl: '512',
    pwdLastSet: '134100000000000000',
    objectGUID: randomBytes(16),
    memberOf: desk,
    ...more,
  });
  const dn = await directory.addPerson('Joy', entry('joy'));
  await directory.addPerson('Machine', entry('till1', { sAMAccountType: '805306369' }));
  await expect(signIn('till1')).rejects.toBeRefusal('access.wrong-password');

  // She had a local account before the directory came, and keeps its history.
  const { id } = await (await office.as('cashier', { login: 'joy' })).access.me();
  await expect(signIn('COLLEGE\\joy')).rejects.toBeRefusal('access.wrong-password');
  await office.api.access.saveUser({
    ...(await office.api.access.user({ id })),
    fromDirectory: true,
  });
  await expect(signIn('joy', PASSWORD)).rejects.toBeRefusal('access.wrong-password');
  const first = await signIn('COLLEGE\\Joy');
  expect(first.user).toMatchObject({ id, roles: ['Accountant'] });

  await directory.change(dn, { sAMAccountName: 'jwanjiru', pwdLastSet: '134200000000000000' });
  const renamed = await signIn('joy.long@college.example');
  expect(renamed.user).toMatchObject({ id, login: 'jwanjiru' });
  expect(renamed.passwordMark).not.toBe(first.passwordMark);

  await directory.change(dn, { userAccountControl: '514' });
  await expect(signIn('jwanjiru')).rejects.toBeRefusal('access.wrong-password');
  await followDirectory(office.platform);
  expect(await userOfToken(office.platform, renamed.token)).toBeUndefined();

  await directory.remove(dn);
  await directory.addPerson('Newcomer', entry('jwanjiru'));
  await expect(signIn('jwanjiru')).rejects.toBeRefusal('access.wrong-password');
  const { steps } = await office.api.access.tryDirectory({ login: 'jwanjiru' });
  expect(steps.find(({ passed }) => !passed).text).toMatch(/Another account here has the login/);
});

test('the test of the directory names what is wrong', async () => {
  const { office, directory, lastStep } = await begin();
  const silent = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
  await once(silent, 'listening');
  onTestFinished(() => void silent.close());
  const { url } = directory.settings;
  for (const [changes, explanation] of [
    [{}, /answers over an encrypted connection/],
    [{ authority: null }, /not from an authority that is trusted/],
    [{ authority: null, url: directory.ldapsUrl }, /not from an authority that is trusted/],
    [{ url: url.replace('ldap', 'ldaps') }, /needs its TLS port/],
    [{ unencrypted: true }, /only when encrypted/],
    [{ servicePassword: 'wrong' }, /refused the account that searches/],
    [{ serviceAccount: 'daftari' }, /not a distinguished name/],
    [{ serviceAccount: null }, /hides it from this account|does not let this account search/],
    [{ searchBase: `ou=none,${BASE}` }, /nothing at the search base/],
    [{ url: `ldap://127.0.0.1:${silent.address().port}` }, /did not answer in time/],
  ] as const) {
    await office.configure('directory', { ...directory.settings, unencrypted: false, ...changes });
    expect((await lastStep()).text).toMatch(explanation);
  }
  await expect(office.configure('directory', { url: 'dc1' })).rejects.toBeRefusal(
    'ldap.bad-url',
    'url',
  );
  await expect(office.configure('directory', { authority: 'MIIB' })).rejects.toBeRefusal(
    'ldap.bad-authority',
  );
});
