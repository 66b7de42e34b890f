import { expect, test } from 'vitest';
import { appRouter } from '#modules/registry.ts';
import { openOffice, PASSWORD } from '#server/testing/office.ts';
import { userOfToken } from './sessions.ts';

const procedures = Object.entries(appRouter._def.procedures).map(([path, { _def }]) => ({
  path,
  access: _def.meta.access,
}));
const call = (api, path) => path.split('.').reduce((node, name) => node[name], api)(undefined);

test('only these procedures are open to strangers, and every other refuses one who lacks its permission', async () => {
  const office = await openOffice();
  expect(
    procedures
      .filter(({ access }) => access === 'public')
      .map(({ path }) => path)
      .toSorted(),
  ).toEqual([
    'access.me',
    'access.session',
    'access.signIn',
    'access.signOut',
    'institution.about',
    'institution.chooseDatabase',
    'institution.create',
    'institution.databaseMark',
    'institution.testDatabase',
    'workstations.enrol',
  ]);

  const powerless = office.callerWith({
    user: { id: 'nobody', login: 'nobody', name: 'Nobody', roles: [], grants: {} },
  });
  for (const { path, access } of procedures.filter((procedure) => procedure.access !== 'public')) {
    await expect(call(office.callerWith({}), path), path).rejects.toBeRefusal('access.signed-out');
    if (access !== 'signed-in')
      await expect(call(powerless, path), path).rejects.toBeRefusal(
        access === 'workstation' ? 'access.signed-out' : 'access.forbidden',
      );
  }
  await expect(powerless.reports.rows({ name: 'trial-balance' })).rejects.toBeRefusal(
    'access.forbidden',
  );
  await expect(
    powerless.lists.add({ list: 'campuses', values: { code: 'X', name: 'X' } }),
  ).rejects.toBeRefusal('access.forbidden');
  await expect(powerless.lookups.search({ lookup: 'payers', typed: '' })).rejects.toBeRefusal(
    'access.forbidden',
  );
  await expect(
    powerless.settings.save({ name: 'tills', version: 0, values: {} }),
  ).rejects.toBeRefusal('access.forbidden');
});

test('sign-in says the same of a wrong login, a wrong password and a disabled user; sessions end', async () => {
  const office = await openOffice();
  const { id } = await (await office.as('cashier')).access.me();
  const signIn = (login, password = PASSWORD) =>
    office.callerWith({}).access.signIn({ login, password });
  await expect(signIn('nobody')).rejects.toBeRefusal('access.wrong-password');
  await expect(signIn('cashier', 'guess')).rejects.toBeRefusal('access.wrong-password');

  const [first, second] = [await signIn(' Cashier '), await signIn('admin')];
  expect((await userOfToken(office.platform, first.token)).grants).toEqual({
    'till.operate': 'all',
  });
  await office.api.access.saveUser({ ...(await office.api.access.user({ id })), active: false });
  expect(await userOfToken(office.platform, first.token)).toBeUndefined();
  await expect(signIn('cashier')).rejects.toBeRefusal('access.wrong-password');
  office.moveTo('2026-03-11');
  expect(await userOfToken(office.platform, second.token)).toBeUndefined();

  const trail = JSON.stringify(
    await office.platform.database.reader.selectFrom('auditEvents').selectAll().execute(),
  );
  expect(trail).toContain('sign-in-failed');
  expect(trail).not.toMatch(/guess|argon2|nobody/);
});

test('the last administrator cannot be disabled, demoted or have the permission taken from her role', async () => {
  const { api } = await openOffice();
  const admin = await api.access.user({ id: (await api.access.me()).id });
  const { roles } = await api.access.roles();
  const roleOf = (code) => roles.find((role) => role.code === code);

  await expect(api.access.saveUser({ ...admin, active: false })).rejects.toBeRefusal(
    'access.last-admin',
  );
  await expect(
    api.access.saveUser({ ...admin, roles: [{ roleId: roleOf('BURSAR').id, campusId: null }] }),
  ).rejects.toBeRefusal('access.last-admin');
  await expect(
    api.access.saveRole({ ...roleOf('ADMIN'), permissions: ['ledger.view'] }),
  ).rejects.toBeRefusal('access.last-admin');
});

test('a role’s permissions, its campus and a switched-off module all shape what a user may do', async () => {
  const office = await openOffice();
  const { api } = office;
  const town = await office.add('campuses', { code: 'TOWN', name: 'Town' });
  const roleId = await api.access.saveRole({
    code: 'desk',
    name: 'Desk',
    permissions: ['students.view', 'users.manage'],
  });
  await api.access.saveUser({
    login: 'joy',
    name: 'Joy',
    password: PASSWORD,
    active: true,
    roles: [{ roleId, campusId: town }],
  });
  const signIn = async () =>
    (await office.callerWith({}).access.signIn({ login: 'joy', password: PASSWORD })).user;

  const user = await signIn();
  expect(user.grants).toEqual({ 'students.view': [town], 'users.manage': [town] });
  const joy = office.callerWith({ user });
  expect(await joy.lookups.search({ lookup: 'campuses', typed: '' })).toMatchObject([
    { code: 'TOWN' },
  ]);
  await expect(
    joy.access.saveRole({ code: 'MINE', name: 'Mine', permissions: [] }),
  ).rejects.toBeRefusal('access.every-campus');

  const { logo: _, ...institution } = await api.institution.get();
  await expect(
    api.institution.edit({ ...institution, modulesOff: ['ledger'] }),
  ).rejects.toBeRefusal('institution.module-needed');
  await api.institution.edit({ ...institution, modulesOff: ['students'] });
  expect((await signIn()).grants).toEqual({ 'users.manage': [town] });
});
