import { expect, test } from 'vitest';
import { z } from 'zod';
import { openHttp } from '#server/testing/http.ts';
import { openOffice, PASSWORD } from '#server/testing/office.ts';

test('another system works with a token, within its maker’s rights, until it expires or is revoked', async () => {
  const office = await openOffice();
  const { access } = office.api;
  const http = await openHttp(office.platform);
  const permissions = ['students.manage', 'students.view', 'tokens.manage', 'metrics.read'];
  const role = { code: 'IT', name: 'IT', permissions };
  const roleId = await access.saveRole(role);
  const roles = [{ roleId, campusId: null }];
  const id = await access.saveUser({
    login: 'joy',
    name: 'Joy',
    password: PASSWORD,
    active: true,
    roles,
  });
  const joy = await http.signIn('joy');
  const make = (name, more) => joy.call('api.createToken', { name, permissions, ...more });
  await expect(make('Greedy', { permissions: ['ledger.post'] })).rejects.toBeRefusal(
    'api.beyond-maker',
  );
  await expect(make('Late', { expiresOn: '2026-03-09' })).rejects.toBeRefusal('api.expiry-past');

  const made = [
    await make('Portal', { expiresOn: '2026-03-11' }),
    await make('Prometheus', { permissions: ['metrics.read'] }),
    await make('Spare'),
  ];
  const [portal, prometheus, spare] = made.map(({ token }) => http.as(token));
  expect((await prometheus.fetch('/metrics')).status).toBe(200);
  expect(await portal.refusalOf('api.createToken', { name: 'Heir', permissions })).toBe(
    '403 access.person-only',
  );

  const add = { list: 'programmes', values: { code: 'LAW', name: 'Law' } };
  const send = async () =>
    (
      await portal.fetch('/trpc/lists.add', {
        method: 'POST',
        headers: { 'content-type': 'application/json', 'idempotency-key': 'one' },
        body: JSON.stringify(add),
      })
    ).json();
  expect(await send()).toEqual(await send());
  expect(await office.report('audit-trail', { module: 'students', user: 'joy' })).toMatchObject([
    { user_name: 'Token “Portal” of joy', action: 'created' },
  ]);

  const { paths } = await (await portal.fetch('/api/openapi.json')).json();
  expect(paths['/metrics'].get['x-permissions']).toEqual(['metrics.read']);
  expect(paths['/trpc/reports.list']).toHaveProperty('get');
  expect((await portal.fetch('/trpc/reports.list')).status).toBe(200);
  for (const closed of ['access.saveUser', 'api.createToken', 'cashiering.till.deliver'])
    expect(paths).not.toHaveProperty([`/trpc/${closed}`]);
  const input = z.fromJSONSchema(
    paths['/trpc/lists.add'].post.requestBody.content['application/json'].schema,
  );
  expect([input.safeParse(add).success, input.safeParse({ values: {} }).success]).toEqual([
    true,
    false,
  ]);
  const whole = JSON.parse(
    Buffer.from((await office.api.api.description()).base64, 'base64').toString(),
  );
  expect(
    whole.paths['/trpc/access.saveUser'].post.requestBody.content['application/json'].schema
      .required,
  ).toEqual(['login', 'name', 'active', 'roles']);

  await access.saveRole({ ...role, id: roleId, version: 1, permissions: ['metrics.read'] });
  expect(await portal.refusalOf('lists.add', add)).toBe('403 access.forbidden');
  await office.api.api.revokeToken(made[2]);
  office.moveTo('2026-03-11');
  const works = () =>
    Promise.all(
      [portal, prometheus, spare].map(async (caller) => (await caller.call('access.me')) !== null),
    );
  expect(await works()).toEqual([true, true, false]);
  office.moveTo('2026-03-12');
  expect(await works()).toEqual([false, true, false]);
  await access.saveUser({ ...(await access.user({ id })), active: false });
  expect(await works()).toEqual([false, false, false]);
  const listed = await office.report('api-tokens');
  expect(
    Object.fromEntries(
      listed.map(({ name, status, last_used_on }) => [name, [status, last_used_on]]),
    ),
  ).toEqual({
    Portal: ['expired', '2026-03-11'],
    Prometheus: ['orphaned', '2026-03-12'],
    Spare: ['revoked', null],
  });
});
