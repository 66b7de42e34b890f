import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { appRouter } from '#modules/registry.ts';
import { listen } from '#platform/http/server.ts';
import { issuedCertificate } from '#server/testing/certificates.ts';
import { amount } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { proveServer } from '#shared/server-proof.ts';
import { newPrivateKey, signerOf } from '#shared/signing.ts';
import { serverOrigin, WORKSTATION_HEADER } from '#shared/workstation.ts';
import manifest from '../../package.json' with { type: 'json' };
import { openStation } from './station.ts';
import { openPayPoint } from './testing/pay-point.ts';

const hostOf = (url) => new URL(url).host;

/** A server with a certificate of its own, which records what it is sent. */
async function otherServer(answer, port = 0) {
  const { certificate: cert, key } = await issuedCertificate('localhost');
  const heard = [];
  const server = createServer({ cert, key }, async (request, response) => {
    heard.push(`${request.url.split('?')[0]} ${Object.keys(request.headers).join()}`);
    response.end(await answer(request));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { heard, address: `127.0.0.1:${server.address().port}` };
}

async function invite(office, code) {
  const { id: campusId } = await office.api.lookups.get({ lookup: 'campuses', id: 'MAIN' });
  return (await office.api.workstations.invite({ code, name: code, campusId })).enrolmentCode;
}

test.each([
  ['books', 'https://books:7420'],
  ['books:443', 'https://books'],
  ['http://192.0.2.7:7420/', 'https://192.0.2.7:7420'],
  ['http://books', 'https://books:80'],
  ['http://127.0.0.1:7420', 'http://127.0.0.1:7420'],
  ['http://127.0.0.1.example:7420', 'https://127.0.0.1.example:7420'],
  ['ftp://books', undefined],
])('the address %s means %s', (typed, origin) => expect(serverOrigin(typed)).toBe(origin));

test('a till talks only to its institution, through new certificates, new addresses and lost servers', async () => {
  const { office, serverUrl, startDesk, student } = await openPayPoint();
  const payerId = await student('S1');
  const another = async (port = 0) => {
    const server = await listen(office.platform, appRouter, { host: '127.0.0.1', port });
    onTestFinished(() => server.close());
    return server;
  };
  const [first, second] = [await another(), await another()];
  const relay = async ({ url }) => (await fetch(serverUrl + url)).text();
  const relaying = await otherServer(relay);
  const stranger = signerOf(newPrivateKey());
  const selfAssured = await otherServer(({ url, socket }) =>
    JSON.stringify(
      proveServer(stranger, url.split('=')[1], socket.getCertificate().fingerprint256),
    ),
  );

  const desk = startDesk(scratchFolder());
  const enrolmentCode = await invite(office, 'T1');
  for (const { address } of [relaying, selfAssured])
    await expect(
      desk.api.session.enrol.mutate({ serverUrl: address, enrolmentCode }),
    ).rejects.toBeRefusal('workstation.wrong-code');
  await desk.api.session.enrol.mutate({ serverUrl: hostOf(first.url), enrolmentCode });
  await desk.sync();
  await desk.signIn('cashier');
  await desk.till.openShift.mutate({ float: amount('0') });
  const payAndSend = async () => {
    await desk.pay(payerId, '100');
    await desk.sync();
    return desk.till.link.query();
  };

  const change = (...urls) => desk.api.connection.change.mutate({ serverUrl: urls.join(', ') });
  for (const { address } of [relaying, selfAssured])
    await expect(change(`http://${address}`)).rejects.toBeRefusal('station.impostor');

  const { fingerprint } = await office.api.certificate.use(await issuedCertificate('books.test'));
  await first.close();
  const restarted = await another(Number(new URL(first.url).port));
  await desk.sync();
  expect(await payAndSend()).toMatchObject({ online: true, unsent: 0 });
  expect((await desk.api.connection.get.query()).servers[0].fingerprint).toBe(fingerprint);

  await change(hostOf(first.url), hostOf(second.url));
  await restarted.close();
  await expect(change(`localhost:${new URL(first.url).port}`)).rejects.toBeRefusal(
    'station.no-answer',
  );
  expect(await payAndSend()).toMatchObject({ online: true, unsent: 0 });
  expect((await desk.api.connection.get.query()).servers[1]).toMatchObject({
    inUse: true,
  });

  await second.close();
  const usurper = await otherServer(relay, Number(new URL(second.url).port));
  await desk.sync();
  expect(await payAndSend()).toMatchObject({ online: false, unsent: 1 });
  expect((await desk.api.connection.get.query()).warning).toContain(usurper.address);
  for (const { heard } of [relaying, selfAssured, usurper])
    expect(new Set(heard)).toEqual(new Set(['/certificate/proof host,connection']));

  const last = await another();
  await change(hostOf(last.url));
  const announce = (addresses) =>
    office.api.settings.save({ name: 'server-addresses', version: 0, values: { addresses } });
  await expect(announce('ftp://books')).rejects.toBeRefusal('workstation.bad-address');
  await announce(hostOf(serverUrl));
  await desk.sync();
  await last.close();
  expect(await payAndSend()).toMatchObject({ online: true, unsent: 0 });
  expect(await office.report('receipts')).toHaveLength(4);

  const folder = scratchFolder();
  const preset = join(folder, 'enrolment.txt');
  writeFileSync(preset, `server=${hostOf(serverUrl)}\r\ncode=${await invite(office, 'T2')}\r\n`);
  const installed = openStation({ folder });
  onTestFinished(installed.close);
  await expect.poll(() => existsSync(preset), { timeout: 20_000 }).toBe(false);
  expect(installed.identity.workstation.code).toBe('T2');
});

test('a revoked till hands over its journal and nothing more, and its later work waits for a supervisor', async () => {
  const { office, supervisor, serverUrl, openDesk, student, exceptions } = await openPayPoint();
  const payerId = await student('S1');
  const [desk, stolen] = [await openDesk('T1'), await openDesk('T2')];
  const booked = async () =>
    (await office.report('receipts', { from: '2026-01-01' }))
      .map(({ number }) => String(number))
      .toSorted();
  for (const each of [desk, stolen]) {
    await each.sync();
    each.unplug();
    await each.pay(payerId, '100');
  }
  expect(await office.report('workstations')).toMatchObject([
    { code: 'T1', state: 'online', client_version: manifest.version },
    { code: 'T2' },
  ]);

  office.moveTo('2026-03-11');
  const { id } = desk.station.identity.workstation;
  await office.api.workstations.revoke({ id, reason: 'Retired' });
  const stolenId = stolen.station.identity.workstation.id;
  await office.api.workstations.revoke({ id: stolenId, reason: 'Stolen', holdAll: true });
  office.moveTo('2026-03-12');
  await desk.pay(payerId, '200');
  desk.clockErrorMilliseconds = -2 * 86_400_000;
  await desk.pay(payerId, '300');
  desk.clockErrorMilliseconds = 0;

  // The first release's delivery, word for word, with no field that came later.
  const post = (path, input) =>
    fetch(`${serverUrl}/trpc/${path}`, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        [WORKSTATION_HEADER]: desk.station.identity.certificate,
      },
      body: JSON.stringify(input),
    });
  const documents = desk.station.journal.envelopesAfter(0, 2);
  const clock = '2026-03-12T09:00:00.000Z';
  const answer = await post('cashiering.till.deliver', {
    documents,
    forked: false,
    lastSeq: 4,
    clock,
  });
  expect((await answer.json()).result.data).toMatchObject({
    head: { seq: 2 },
    stored: 2,
    quarantined: true,
    clock,
  });
  expect(await office.report('workstations')).toMatchObject([
    { state: 'revoked', unsent: '2' },
    {},
  ]);
  for (const path of ['cashiering.till.payers', 'cashiering.till.setup', 'access.signIn'])
    expect((await post(path, {})).status).toBe(403);

  await Promise.all([desk.plugIn(), stolen.plugIn()]);
  expect(await booked()).toEqual(['T1-000001']);
  expect((await exceptions()).map(({ kind }) => kind)).toEqual(['held', 'held', 'held']);
  await expect(desk.till.openShift.mutate({ float: amount('0') })).rejects.toBeRefusal(
    'workstation.revoked',
  );
  expect(await desk.till.search.mutate({ typed: 'student' })).toMatchObject({ accounts: [] });
  await desk.signIn('cashier');
  await desk.close('1,600');
  await desk.sync();

  const waiting = await office.platform.database.reader
    .selectFrom('tillExceptions as raised')
    .innerJoin('tillDocuments as stored', 'stored.id', 'raised.tillDocumentId')
    .select('raised.id')
    .orderBy('stored.seq')
    .execute();
  for (const exception of waiting)
    await supervisor.cashiering.resolveException({ ...exception, action: 'post', reason: 'Seen' });
  expect(await booked()).toEqual(['T1-000001', 'T1-000002', 'T1-000003', 'T2-000001']);
  expect(await office.faults()).toEqual([]);

  await desk.api.session.enrol.mutate({ serverUrl, enrolmentCode: await invite(office, 'T3') });
  await desk.till.openShift.mutate({ float: amount('0') });
});
