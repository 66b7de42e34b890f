import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { PASSWORD } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { serveOnLoopback } from './loopback.ts';
import { openStation } from './station.ts';
import { openPayPoint } from './testing/pay-point.ts';

test('on loopback the station answers only its own pages, in the browser that was given the launch link', async () => {
  const station = openStation({ folder: scratchFolder() });
  const { launchUrl, close } = await serveOnLoopback(station, 0);
  onTestFinished(() => close().then(station.close));
  const { origin } = new URL(launchUrl);
  const cookie = (await fetch(launchUrl, { redirect: 'manual' })).headers
    .get('set-cookie')
    .split(';')[0];
  const status = (path, headers) =>
    new Promise((resolve) =>
      request(origin, { path, headers }, (reply) => resolve(reply.resume().statusCode)).end(),
    );

  expect(await status('/host.json', { cookie, origin })).toBe(200);
  expect(await status('/host.json', {})).toBe(403);
  expect(await status('/?launch=guess', {})).toBe(403);
  expect(await status('/host.json', { cookie, origin: 'http://other.example' })).toBe(403);
  expect(await status('/host.json', { cookie, host: 'other.example' })).toBe(403);
  expect(await status('/assets/..%2f..%2fcli.js', { cookie })).toBe(404);
});

test('one folder serves one station at a time', () => {
  const folder = scratchFolder();
  onTestFinished(openStation({ folder }).close);
  expect(() => openStation({ folder })).toThrow('Another Daftari workstation');
});

test('an enrolment code works once', async () => {
  const { office, serverUrl, startDesk } = await openPayPoint();
  const { id: campusId } = await office.api.lookups.get({ lookup: 'campuses', id: 'MAIN' });
  const { enrolmentCode } = await office.api.workstations.invite({
    code: 'T1',
    name: 'Counter',
    campusId,
  });
  const [first, second] = [startDesk(scratchFolder()), startDesk(scratchFolder())];

  await expect(
    first.api.session.enrol.mutate({ serverUrl, enrolmentCode: 'AAAA-AAAA-AAAA' }),
  ).rejects.toBeRefusal('workstation.wrong-code');
  await first.api.session.enrol.mutate({
    serverUrl: serverUrl.replace('http://', ''),
    enrolmentCode: enrolmentCode.toLowerCase(),
  });
  await expect(second.api.session.enrol.mutate({ serverUrl, enrolmentCode })).rejects.toBeRefusal(
    'workstation.wrong-code',
  );
  await expect(first.api.session.enrol.mutate({ serverUrl, enrolmentCode })).rejects.toBeRefusal(
    'station.already-enrolled',
  );
});

test('other procedures are forwarded as the user, whose token the renderer never sees', async () => {
  const { office, openDesk } = await openPayPoint();
  const desk = await openDesk();
  const call = (path, body) =>
    desk.station.fetch(
      new Request(
        `http://station/trpc/${path}`,
        body && { method: 'POST', body: JSON.stringify(body) },
      ),
    );

  expect(JSON.stringify(await desk.signIn('admin'))).not.toContain(
    await desk.station.sessions.token(),
  );
  for (const path of ['access.signIn', 'access.sign%49n'])
    expect((await call(path, { login: 'admin', password: PASSWORD })).status).toBe(404);
  expect((await call('cashiering.till.payers', { cursor: null })).status).toBe(404);
  expect(
    (await call('lists.add', { list: 'campuses', values: { code: 'X', name: 'Annexe' } })).status,
  ).toBe(200);
  expect(await office.report('audit-trail')).toContainEqual(
    expect.objectContaining({ label: 'X Annexe', place: 'T1', user_name: 'Administrator' }),
  );

  desk.unplug();
  expect((await (await call('access.me')).json()).error.data.problems).toMatchObject([
    { id: 'error.offline' },
  ]);
  await desk.signIn('cashier');
  const [, ...answers] = await Promise.all([desk.plugIn(), call('access.me'), call('access.me')]);
  for (const answer of answers) expect((await answer.json()).result.data.login).toBe('cashier');

  await desk.api.session.signOut.mutate();
  expect((await call('reports.list')).status).toBe(401);
  await expect(desk.till.search.mutate({ typed: 'a' })).rejects.toBeRefusal('access.signed-out');
});
