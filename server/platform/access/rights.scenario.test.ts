import { expect, test } from 'vitest';
import { openOffice, PASSWORD } from '#server/testing/office.ts';
import { newPrivateKey, signerOf } from '#shared/signing.ts';
import { recoverAccount } from './recover-account.ts';

async function enrol(office, code) {
  const campusId = (await office.api.lookups.get({ lookup: 'campuses', id: 'MAIN' })).id;
  const { enrolmentCode } = await office.api.workstations.invite({ code, name: code, campusId });
  const { publicKey } = signerOf(newPrivateKey());
  return (await office.callerWith({}).workstations.enrol({ enrolmentCode, publicKey })).workstation;
}

const grantsOf = async (office, login, workstation) =>
  (await office.callerWith({ workstation }).access.signIn({ login, password: PASSWORD })).user
    .grants;

test('a rule of duties refuses a new conflict, denies an old one, and shows in who can do what', async () => {
  const office = await openOffice();
  const { access } = office.api;
  const { id } = await (await office.as('cashier')).access.me();
  const roleOf = async (code) => (await access.roles()).roles.find((role) => role.code === code);
  const rule = { held: 'till.operate', denied: 'till.supervise', reason: 'Cash' };
  const ruleId = await access.addDutyRule(rule);
  await expect(access.addDutyRule({ held: rule.denied, denied: rule.held })).rejects.toBeRefusal(
    'duties.exists',
  );
  await expect(access.addDutyRule({ ...rule, denied: 'users.manage' })).rejects.toBeRefusal(
    'duties.users-first',
  );

  const user = await access.user({ id });
  const both = {
    ...user,
    roles: [...user.roles, { roleId: (await roleOf('SUPERVISOR')).id, campusId: null }],
  };
  await expect(access.saveUser(both)).rejects.toBeRefusal('duties.conflict');
  await expect(
    access.saveRole({ ...(await roleOf('CASHIER')), permissions: [rule.held, rule.denied] }),
  ).rejects.toThrow(/cashier would hold both “Take money at a till” and “Cancel receipts/);
  expect(await grantsOf(office, 'cashier')).toEqual({ 'till.operate': 'all' });

  expect(
    Object.keys(await grantsOf(office, 'admin')).filter((name) => name.startsWith('till.')),
  ).toEqual(['till.operate']);
  expect(await office.report('duty-rules')).toMatchObject([{ reason: 'Cash', holders: '1' }]);
  expect(await office.report('who-can-do-what', { onlyDenied: true })).toMatchObject([
    { login: 'admin', permission: 'till.supervise', denied: true },
  ]);

  await access.removeDutyRule({ id: ruleId });
  await access.saveUser(both);
  const spare = await access.saveRole({ code: 'SPARE', name: 'Spare', permissions: ['fees.view'] });
  await access.saveUser({
    ...(await access.user({ id })),
    roles: [{ roleId: spare, campusId: null }],
  });
  await expect(access.removeRole({ id: spare })).rejects.toBeRefusal('access.role-in-use');
  await expect(access.removeRole(await roleOf('BURSAR'))).rejects.toBeRefusal(
    'access.role-standard',
  );
  await access.saveUser({ ...(await access.user({ id })), roles: user.roles });
  await access.removeRole({ id: spare });
  expect(await roleOf('SPARE')).toBeUndefined();
});

test('a permission holds at its named workstations alone, and the trail is read by each of its facets', async () => {
  const office = await openOffice();
  const { access } = office.api;
  await office.as('bursar');
  const [safe, hall] = [await enrol(office, 'SAFE'), await enrol(office, 'HALL')];
  await access.limitPermission({ permission: 'ledger.post', workstationIds: [safe.id] });
  expect(await grantsOf(office, 'bursar', safe)).toHaveProperty(['ledger.post']);
  expect(await grantsOf(office, 'bursar', hall)).not.toHaveProperty(['ledger.post']);
  expect(await grantsOf(office, 'bursar')).not.toHaveProperty(['ledger.post']);
  expect(
    await office.report('who-can-do-what', { user: 'bursar', permission: 'ledger.post' }),
  ).toMatchObject([{ role: 'Bursar', campus: 'Every campus', workstation: 'SAFE', denied: false }]);

  const limit = { permission: 'users.manage', workstationIds: [safe.id] };
  await expect(access.limitPermission(limit)).rejects.toBeRefusal('places.shuts-you-out');
  office.wait(90 * 60);
  const atSafe = office.callerWith({ user: await access.me(), place: 'SAFE' });
  await atSafe.access.limitPermission(limit);
  await atSafe.lists.add({ list: 'programmes', values: { code: 'LAW', name: 'Law' } });
  await office.configure('tills', { offlineDays: 3 });
  expect(await grantsOf(office, 'admin')).not.toHaveProperty(['users.manage']);
  office.wait(60);
  await office.run((work) => recoverAccount(work, { login: 'Admin', anyWorkstation: true }));
  expect(await grantsOf(office, 'admin')).toHaveProperty(['users.manage']);

  const trail = async (parameters) =>
    (await office.report('audit-trail', parameters))
      .map(({ module, kind, action }) => `${module} ${kind} ${action}`)
      .toSorted();
  expect(await trail({ workstation: 'SAFE' })).toEqual([
    'access permission changed',
    'students programme created',
  ]);
  expect(await trail({ module: 'cashiering' })).toEqual(['cashiering settings changed']);
  expect(await trail({ record: 'law' })).toEqual(['students programme created']);
  expect(await trail({ user: 'bursar' })).toEqual(Array(3).fill('access user signed-in'));
  // 09:00 UTC is noon in Nairobi.
  expect(await trail({ fromTime: '13:31', toTime: '13:31' })).toEqual([
    'access permission changed',
    'access user recovered',
    'access user signed-in',
  ]);
  await expect(trail({ fromTime: '25:00' })).rejects.toBeRefusal('audit.bad-time');
  expect(await office.faults()).toEqual([]);
});
