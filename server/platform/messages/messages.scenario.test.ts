import { generate } from 'selfsigned';
import { expect, onTestFinished, test } from 'vitest';
import { appRouter } from '#modules/registry.ts';
import { openRegistry } from '#modules/students/testing/registry.ts';
import { openOffice, type Office } from '#server/testing/office.ts';
import { COUNTRIES } from '#shared/countries.ts';
import { newId } from '#shared/ids.ts';
import { raiseAlert } from '../alerts/alerts.ts';
import { listen } from '../http/server.ts';
import { addressFor } from './addresses.ts';
import { smsParts } from './sms-parts.ts';
import { GATEWAY_KEY, MAIL_LOGIN, startGateway, startMailServer } from './testing/carriers.ts';
import { openPostRoom } from './testing/post-room.ts';

async function serve(office: Office) {
  const server = await listen(office.platform, appRouter, { host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  return server.url;
}

const openAlerts = async (office: Office) =>
  (await office.run(({ db }) => db.selectFrom('alerts').select('openTopic').execute())).flatMap(
    ({ openTopic }) => openTopic ?? [],
  );

test('a bulk SMS is previewed, goes once however often it is asked for, and follows its delivery reports', async () => {
  const office = await openRegistry();
  const room = await openPostRoom(office);
  await room.configure('sms', { serverUrl: await serve(office) });
  await office.admit({ name: 'Amina {number}', phone: '0712 000 001' });
  await office.admit({ name: 'Baraka', phone: '+254712000002' });
  await office.admit({ name: 'Chebet', phone: '0712000003' });
  await office.admit({ name: 'Daudi', phone: '07120' });
  await office.admit({ name: 'Esther', phone: '0712000005' }, { programmeId: office.law });
  const bulk = {
    id: newId(),
    audience: 'students',
    parameters: { programme: 'ICT' },
    channel: 'sms',
    body: 'Hi {name} & co, {number} reports on Monday.',
  } as const;

  await expect(office.api.messages.preview({ ...bulk, body: '{balance}' })).rejects.toBeRefusal(
    'document.unknown-token',
    'body',
  );
  expect(await office.api.messages.preview(bulk)).toMatchObject({
    messages: 3,
    unreachable: 1,
    parts: 3,
  });
  expect(await room.outbox()).toEqual([]);
  await office.finish(await office.api.messages.sendInBulk(bulk));
  await office.finish(await office.api.messages.sendInBulk(bulk));
  room.sms.refusals.set('+254712000003', [406, 'UserInBlacklist']);
  await Promise.all([room.send(), room.send(), room.send()]);

  const sent = room.sms.sent.toSorted((first, second) => first.to.localeCompare(second.to));
  expect(sent).toMatchObject([
    {
      to: '+254712000001',
      from: 'COLLEGE',
      message: 'Hi Amina {number} & co, ICT/0001/2026 reports on Monday.',
    },
    { to: '+254712000002' },
  ]);
  const url = await office.api.messages.reportUrl();
  const report = async (form: Record<string, string>, to = url) =>
    (await fetch(to, { method: 'POST', body: new URLSearchParams(form) })).status;
  expect(await report({ id: sent[1].id, status: 'Success' }, `${url}x`)).toBe(401);
  expect(await report({ id: 'ATXid_none', status: 'Success' })).toBe(404);
  expect(await report({ id: sent[0].id, status: 'Success' })).toBe(200);
  await report({ id: sent[0].id, status: 'Buffered' });
  await report({ id: sent[1].id, status: 'Failed', failureReason: 'UserIsInactive' });
  expect(await room.outbox()).toEqual([
    '+254712000001 delivered',
    '+254712000002 failed: The network did not deliver it: user is inactive.',
    '+254712000003 failed: The gateway refused it: user in blacklist.',
  ]);

  const [failed] = await office.api.reports.rows({
    name: 'outbox',
    parameters: { status: 'failed' },
  });
  expect(await office.api.messages.retry({ id: String(failed.id), whole: true })).toBe(2);
  expect(await office.api.messages.cancel({ id: String(failed.id), whole: true })).toBe(2);
  await room.send();
  expect(room.sms.sent).toHaveLength(2);

  expect(await room.outbox(await office.as('supervisor'))).toEqual([]);
  const town = await office.as('registrar', { campusId: office.town });
  expect(await room.outbox(town)).toEqual([]);
  expect(await town.messages.preview(bulk)).toMatchObject({ messages: 0 });
  await expect(town.messages.get({ id: String(failed.id) })).rejects.toBeRefusal('record.missing');
  await expect(town.messages.preview({ ...bulk, audience: 'debtors' })).rejects.toBeRefusal(
    'access.forbidden',
  );
});

test('an empty SMS account holds the queue, raises an alert by email, and loses nothing', async () => {
  const office = await openRegistry();
  const room = await openPostRoom(office);
  await room.configure('alert-messages', { addresses: 'it@college.example\n0733000000' });
  for (const digit of [1, 2])
    await office.admit({ name: `Student ${digit}`, phone: `071200000${digit}` });
  const queue = async () =>
    office.finish(
      await office.api.messages.sendInBulk({
        id: newId(),
        audience: 'students',
        channel: 'sms',
        body: 'Hello',
      }),
    );
  await queue();

  room.sms.refusals.set('*', [405, 'InsufficientBalance']);
  for (const seconds of [0, 1, 29, 30, 31]) await room.send(seconds);
  expect(await office.api.messages.channels()).toMatchObject([
    { channel: 'email', pause: null },
    {
      channel: 'sms',
      waiting: 2,
      pause: { failures: 2, problem: 'The gateway refused it: insufficient balance.' },
    },
  ]);
  for (const seconds of [90, 91]) await room.send(seconds);
  expect(await openAlerts(office)).toEqual(['messages:sms']);
  expect(room.mail.mails).toMatchObject([
    { recipients: ['it@college.example'], text: expect.stringContaining('insufficient balance') },
  ]);

  room.sms.refusals.clear();
  await room.send(300);
  expect(room.sms.sent).toHaveLength(2);
  expect(await openAlerts(office)).toEqual([]);

  await queue();
  await room.send(4 * 86_400);
  expect(room.sms.sent).toHaveLength(2);
  expect(await room.outbox()).toContain(
    '+254712000001 failed: It could not be sent within three days.',
  );
});

test('email keeps names out of headers, tries a busy mailbox again, and gives up a missing one', async () => {
  const office = await openRegistry();
  const room = await openPostRoom(office);
  await office.admit({ name: 'สมชาย "x" <evil@elsewhere.example>, Y', email: 'good@home.example' });
  await office.admit({ name: 'Busy', email: 'busy@home.example' });
  await office.admit({ name: 'Gone', email: 'gone@home.example' });
  room.mail.refusals.set('busy@home.example', 450).set('gone@home.example', 550);
  await office.finish(
    await office.api.messages.sendInBulk({
      id: newId(),
      audience: 'students',
      channel: 'email',
      subject: 'For {name}\r\nBcc: other@elsewhere.example',
      body: '<b>{name}</b>\n.\nEnd',
    }),
  );
  await room.send();
  expect(room.mail.mails).toHaveLength(1);
  const [mail] = room.mail.mails;
  expect(mail).toMatchObject({
    recipients: ['good@home.example'],
    html: false,
    from: { value: [{ name: 'Test College', address: 'accounts@college.example' }] },
  });
  expect(mail.text?.trim()).toBe('<b>สมชาย "x" <evil@elsewhere.example>, Y</b>\n.\nEnd');
  expect(mail.headers.has('bcc')).toBe(false);

  room.mail.refusals.clear();
  await room.send(29);
  expect(room.mail.mails).toHaveLength(1);
  await room.send(30);
  expect(await room.outbox()).toEqual([
    'busy@home.example sent',
    expect.stringMatching(/^gone@home.example failed: .*550/),
    'good@home.example sent',
  ]);
});

test('the test button explains a mail server’s fault, and its password is stored encrypted and never shown', async () => {
  const office = await openOffice();
  const room = await openPostRoom(office);
  const tryIt = () =>
    office.api.messages.sendTest({ channel: 'email', address: 'it@college.example' });
  await room.configure('email', { security: 'starttls' });
  await expect(tryIt()).rejects.toThrow('does not offer this kind of encryption');
  expect(room.mail.logins).toBe(0);

  const { cert, private: key } = await generate([{ name: 'commonName', value: 'mail' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
  });
  const secure = await startMailServer({ cert, key });
  await room.configure('email', { port: secure.port });
  await expect(tryIt()).rejects.toThrow('certificate is not trusted');
  await expect(room.configure('email', { authority: 'nonsense' })).rejects.toBeRefusal(
    'messages.not-certificate',
    'authority',
  );
  await room.configure('email', { authority: cert });
  await tryIt();
  expect(secure.mails).toMatchObject([{ secure: true, subject: 'A test from Daftari' }]);

  const stored = await office.run(async ({ db }) => [
    await db.selectFrom('settings').selectAll().execute(),
    await db.selectFrom('auditEvents').selectAll().execute(),
  ]);
  const everything = JSON.stringify([stored, await office.api.settings.list()]);
  expect(everything).toContain('accounts@college.example');
  for (const secret of [MAIL_LOGIN.password.trim(), GATEWAY_KEY])
    expect(everything).not.toContain(secret);

  await room.configure('email', { password: 'wrong' });
  await expect(tryIt()).rejects.toThrow('did not accept the user name and password');
});

test('another gateway is reached by GET, form or JSON, reports as Kannel does, and cannot leak its key', async () => {
  const office = await openOffice();
  const room = await openPostRoom(office);
  let reply: [number, string] = [202, '0: Accepted for delivery'];
  const gateway = await startGateway(() => reply);
  await expect(
    room.configure('sms', { gateway: 'get', url: `${gateway.url}/send?to={to}` }),
  ).rejects.toBeRefusal('messages.url-lacks-tokens', 'url');
  await room.configure('sms', {
    gateway: 'get',
    url: `${gateway.url}/cgi-bin/sendsms?password={secret}&to={to}&text={text}&dlr-mask=19&dlr-url={report}`,
    serverUrl: await serve(office),
  });
  await room.configure('alert-messages', { addresses: '0733000000' });
  await office.run((work) => raiseAlert(work, { topic: 'trial', text: '=a&to=+1 {secret} #ไทย' }));
  await room.send();
  const { searchParams } = gateway.requests[0].url;
  expect(Object.fromEntries(searchParams)).toMatchObject({
    password: GATEWAY_KEY,
    to: '+254733000000',
    text: 'Test College: a&to=+1 {secret} #ไทย',
  });
  expect(await room.outbox()).toEqual(['+254733000000 sent']);
  await fetch(searchParams.get('dlr-url')!.replace('%d', '1'));
  expect(await room.outbox()).toEqual(['+254733000000 delivered']);

  const tryIt = () => office.api.messages.sendTest({ channel: 'sms', address: '0733000001' });
  await room.configure('sms', { gateway: 'json', authorisation: 'bearer' });
  await tryIt();
  await room.configure('sms', { gateway: 'form', accepted: 'Accepted' });
  await tryIt();
  const [, json, form] = gateway.requests;
  expect(json).toMatchObject({
    method: 'POST',
    url: { search: '' },
    headers: { authorization: `Bearer ${GATEWAY_KEY}` },
  });
  expect(JSON.parse(json.body).to).toBe('+254733000001');
  expect(new URLSearchParams(form.body).get('to')).toBe('+254733000001');

  reply = [200, `ERR bad key ${GATEWAY_KEY}`];
  await expect(tryIt()).rejects.toThrow('The gateway answered 200: “ERR bad key ••••”.');
});

test('numbers are put in international form, or refused', () => {
  const read = (written: string, country: keyof typeof COUNTRIES = 'KE') =>
    addressFor('sms', written, COUNTRIES[country]);
  for (const written of [
    '0712 345-678',
    '712345678',
    '254712345678',
    '+254 (0)712 345678',
    '00254712345678',
  ])
    expect(read(written)).toBe('+254712345678');
  expect(read('9198765432', 'IN')).toBe('+919198765432');
  expect(read('+256 772 123456')).toBe('+256772123456');
  for (const written of ['071234567', '+25471234567', '0712345678/0722345678', ''])
    expect(read(written)).toBeUndefined();
  expect(addressFor('email', 'a@b.example,c@d.example', COUNTRIES.KE)).toBeUndefined();
});

test('a text is counted in parts as a network counts it', () => {
  const texts = [
    'é'.repeat(160),
    'a'.repeat(161),
    '€'.repeat(81),
    'a'.repeat(307),
    'ก'.repeat(70),
    `${'a'.repeat(70)}’`,
  ];
  expect(texts.map(smsParts)).toEqual([1, 2, 2, 3, 1, 2]);
});

test('guardians are written to for the chosen students who are still here', async () => {
  const office = await openRegistry();
  await openPostRoom(office);
  const admit = (name: string, phone: string, more = {}) =>
    office.admit(name, { guardians: [{ name: `Parent of ${name}`, phone }], ...more });
  await admit('Amina', '0722000001');
  await admit('Baraka', '0722000002', { programmeId: office.law });
  const { id } = await admit('Chebet', '0722000003');
  await office.students.setStatus({ id, status: 'left', reason: 'Moved away' });
  const bulk = { id: newId(), channel: 'sms', body: '{name}: {student}' } as const;
  expect(
    await office.api.messages.preview({
      ...bulk,
      audience: 'guardians',
      parameters: { programme: 'ICT' },
    }),
  ).toMatchObject({
    messages: 1,
    sample: { address: '+254722000001', body: 'Parent of Amina: Amina' },
  });
  expect(
    await office.api.messages.preview({ ...bulk, audience: 'debtors', body: '{balance}' }),
  ).toMatchObject({ messages: 0, unreachable: 0 });
});
