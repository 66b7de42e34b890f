import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { appRouter } from '#modules/registry.ts';
import { issuedCertificate } from '#server/testing/certificates.ts';
import { openOffice } from '#server/testing/office.ts';
import { listen } from '../http/server.ts';
import { watchExpiry } from './replace-certificate.ts';
import { requireTlsFromNetwork } from './share-port.ts';

test('plain HTTP from another machine is redirected or refused, whatever its headers claim', async () => {
  const app = Fastify();
  requireTlsFromNetwork(app);
  app.all('/*', async () => 'served');
  const headers = { host: 'books:7420', 'x-forwarded-for': '127.0.0.1' };
  const from = (remoteAddress, method) =>
    app.inject({ method, url: '/a?b', remoteAddress, headers });

  for (const local of ['127.0.0.1', '::1', '::ffff:127.0.0.1'])
    expect((await from(local, 'POST')).body).toBe('served');
  for (const remote of ['192.0.2.7', '::ffff:192.0.2.127', '2001:db8::1']) {
    expect((await from(remote, 'GET')).headers.location).toBe('https://books:7420/a?b');
    expect((await from(remote, 'POST')).statusCode).toBe(426);
  }
});

test('one port speaks both, and its certificate is replaced, renewed and watched without a restart', async () => {
  const office = await openOffice({ today: new Date().toISOString().slice(0, 10) });
  const server = await listen(office.platform, appRouter, { host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  const port = Number(new URL(server.url).port);
  const healthTrusting = async (ca, servername) => {
    const request = get({ host: '127.0.0.1', port, path: '/health', ca, servername, agent: false });
    return (await once(request, 'response'))[0].resume().statusCode;
  };
  const { certificate: api } = office.api;

  // Neither a caller who says nothing nor a broken handshake troubles the server, or its closing.
  connect(port, '127.0.0.1').on('error', () => {});
  await once(connect(port, '127.0.0.1').end('\x16nonsense').resume(), 'close');
  expect((await fetch(`${server.url}/health`)).status).toBe(200);
  const own = await api.get();
  expect(atob(own.file.base64)).not.toContain('PRIVATE');
  expect(await healthTrusting(atob(own.file.base64), 'localhost')).toBe(200);

  const until = new Date('2060-01-20');
  const given = await issuedCertificate('books.college.test', { until, passphrase: 'sesame' });
  const ended = await issuedCertificate('books.college.test', { until: new Date('2021-01-01') });
  for (const [input, refusal] of [
    [{ certificate: 'hello' }, 'tls.not-certificate'],
    [{ certificate: given.certificate }, 'tls.not-key'],
    [{ ...given, passphrase: 'barley' }, 'tls.wrong-passphrase'],
    [{ ...given, key: ended.key }, 'tls.other-key'],
    [ended, 'tls.expired'],
  ])
    await expect(api.use(input)).rejects.toBeRefusal(refusal);
  expect((await api.get()).fingerprint).toBe(own.fingerprint);

  const bundle = [given.authority, given.key, given.certificate].join('\n');
  expect(await api.use({ certificate: bundle, passphrase: 'sesame' })).toMatchObject({
    own: false,
    issuer: 'College CA',
    names: ['books.college.test'],
  });
  expect(await healthTrusting(given.authority, 'books.college.test')).toBe(200);

  const alerts = () =>
    office.platform.database.reader
      .selectFrom('alerts')
      .select('textKey')
      .where('openTopic', '=', 'certificate')
      .execute();
  await watchExpiry(office.platform);
  expect(await alerts()).toEqual([]);
  office.moveTo('2060-01-01');
  await watchExpiry(office.platform);
  expect(await alerts()).toEqual([{ textKey: 'tls.ends-soon' }]);

  await api.renew({ names: ['books.college.test'] });
  expect(await alerts()).toEqual([]);
  office.moveTo('2062-03-20');
  await watchExpiry(office.platform);
  expect(await api.get()).toMatchObject({
    own: true,
    names: expect.arrayContaining(['books.college.test']),
    validUntil: expect.stringMatching(/^2064/),
  });

  writeFileSync(join(office.platform.dataFolder, 'tls.pem'), 'spoilt');
  await expect(api.get()).rejects.toBeRefusal('tls.damaged');
});
