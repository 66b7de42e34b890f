import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chargePayer, updatePayer } from '#modules/receivables/index.ts';
import { backUp } from '#server/testing/backup.ts';
import { amount, PASSWORD } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { DAY_MILLISECONDS } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { httpTransport } from '../http-transport.ts';
import { openPayPoint, textOf } from '../testing/pay-point.ts';

async function begin() {
  const point = await openPayPoint();
  const payerId = await point.student('S1');
  const desk = await point.openDesk();
  await desk.sync();
  const booked = async () =>
    (await point.office.report('receipts', { from: '2026-01-01', to: '2026-12-31' }))
      .map((row) => `${row.number} ${row.amount}`)
      .toSorted();
  const kinds = async () => (await point.exceptions()).map(({ kind }) => kind).toSorted();
  return { ...point, payerId, desk, booked, kinds };
}

const cashPayment = (id, payerId, written) => ({
  id,
  for: { kind: 'account', payerId, amount: amount(written) },
  tenders: [{ kind: 'cash', amount: amount(written) }],
});

test('a receipt whose reply is lost, and one sent by many at once, is booked once', async () => {
  const { office, desk, payerId, booked } = await begin();
  await desk.pay(payerId, '100');
  desk.cable = async (url, request) => {
    await Promise.all([1, 2, 3].map(() => httpTransport(url, request)));
    throw new Error('The reply is lost');
  };
  await desk.sync();
  expect((await desk.till.link.query()).unsent).toBe(1);

  await desk.plugIn();
  expect(await desk.till.link.query()).toMatchObject({ online: true, unsent: 0 });
  expect(await booked()).toEqual(['T1-000001 100.00']);
  expect(await office.faults()).toEqual([]);
});

test('a receipt is on disk before it prints, its number is never reused, and its id cannot be', async () => {
  const { desk, payerId, booked } = await begin();
  const id = newId();
  const printing = Promise.withResolvers();
  desk.station.devices.print = () => new Promise(() => printing.resolve());
  void desk.till.issueReceipt.mutate(cashPayment(id, payerId, '100'));
  await printing.promise;
  await desk.restart();
  await desk.signIn('cashier');

  expect((await desk.till.state.query()).unconfirmed).toEqual({ id, number: 'T1-000001' });
  expect((await desk.till.issueReceipt.mutate(cashPayment(id, payerId, '100'))).name).toBe(
    'T1-000001',
  );
  await expect(desk.till.issueReceipt.mutate(cashPayment(id, payerId, '999'))).rejects.toBeRefusal(
    'till.id-reused',
  );
  await desk.till.reprint.mutate({ receiptId: id });
  expect((await desk.till.state.query()).unconfirmed).toBeNull();
  await desk.pay(payerId, '200');
  await desk.sync();
  expect(await booked()).toEqual(['T1-000001 100.00', 'T1-000002 200.00']);
});

test('a document that cannot be posted is set aside in plain view, and the rest go through', async () => {
  const { office, supervisor, desk, payerId, student, booked, exceptions } = await begin();
  const other = await student('S2');
  await desk.sync();
  // This account's next statement line would collide with its first.
  const setLastSeq = (lastDocumentSeq) =>
    office.run((work) =>
      work.db
        .updateTable('payerAccounts')
        .set({ lastDocumentSeq })
        .where('id', '=', payerId)
        .execute(),
    );
  await setLastSeq(0);
  office.platform.log.level = 'silent';
  await desk.pay(payerId, '100');
  await desk.pay(other, '200');
  expect(await desk.close('1,300')).toContain('PROVISIONAL\n1 document is not in the books yet');

  expect(await booked()).toEqual(['T1-000002 200.00']);
  expect(await office.faults()).toEqual([
    'Receipt T1-000001 is not in the books. It waits among the tills’ exceptions.',
  ]);
  const { shiftId } = desk.station.journal.last('shift-opened');
  await expect(
    supervisor.cashiering.signOffShift({ id: shiftId, note: 'Over' }),
  ).rejects.toBeRefusal('cashiering.provisional');
  const [{ id }] = await exceptions();
  await expect(
    supervisor.cashiering.resolveException({ id, action: 'dismiss', reason: 'No' }),
  ).rejects.toBeRefusal('cashiering.money-was-taken');

  await setLastSeq(1);
  await supervisor.cashiering.resolveException({ id, action: 'post', reason: 'Mended' });
  await supervisor.cashiering.signOffShift({ id: shiftId });
  expect(await office.balances()).toEqual({
    'Cash in safe': '300.00',
    'Receivables control': '49700.00',
    Fees: '-50000.00',
  });
  expect(await office.faults()).toEqual([]);
});

test('with the cable out she signs in, opens, finds, receipts and closes, and it all arrives once', async () => {
  const { office, desk, payerId, booked } = await begin();
  await desk.close('1,000');
  desk.unplug();
  await desk.restart();

  await expect(desk.signIn('supervisor')).rejects.toBeRefusal('station.offline-sign-in');
  await expect(
    desk.api.session.signIn.mutate({ login: 'cashier', password: 'guess' }),
  ).rejects.toBeRefusal('station.offline-sign-in');
  await desk.signIn('Cashier');
  await desk.till.openShift.mutate({ float: amount('500') });
  expect((await desk.till.find.mutate({ typed: 's1' })).accounts[0].id).toBe(payerId);
  expect(textOf((await desk.pay(payerId, '700')).slip)).toContain(
    'Offline: balance as known at 10/03/2026 12:00',
  );
  await desk.close('1,200');
  expect(await desk.till.link.query()).toMatchObject({ online: false, unsent: 3 });

  await desk.plugIn();
  await desk.sync();
  expect(await booked()).toEqual(['T1-000001 700.00']);
  expect(await office.faults()).toEqual([]);
});

test('offline sign-in ends after its days, and once the till hears of a new password', async () => {
  const { office, desk } = await begin();
  desk.unplug();
  desk.clockErrorMilliseconds = 8 * DAY_MILLISECONDS;
  await expect(desk.signIn('cashier')).rejects.toBeRefusal('station.offline-too-long');
  desk.clockErrorMilliseconds = 0;

  const user = (await desk.api.session.about.query()).user;
  await office
    .callerWith({ user })
    .access.changePassword({ current: PASSWORD, password: 'a brand new phrase' });
  await desk.plugIn();
  desk.unplug();
  await expect(desk.signIn('cashier')).rejects.toBeRefusal('station.offline-sign-in');
});

test('a restored server gets its receipts again, also from a till and for a payer that it has forgotten', async () => {
  const { office, desk, payerId, student, openDesk, booked, kinds } = await begin();
  await desk.pay(payerId, '100');
  await desk.sync();
  const restore = await backUp(office.platform);
  const newcomer = await student('S2');
  const late = await openDesk('T2');
  await desk.pay(payerId, '200');
  await late.pay(newcomer, '300');
  for (const till of [desk, late]) await till.sync();

  await restore();
  for (const till of [desk, late, desk]) await till.sync();
  expect(await booked()).toEqual(['T1-000001 100.00', 'T1-000002 200.00', 'T2-000001 300.00']);
  expect(await kinds()).toEqual(['unknown-payer']);
  expect(await office.balances()).toMatchObject({
    'Receivables control': '24700.00',
    'Receipts in suspense': '-300.00',
  });
  expect((await desk.till.find.mutate({ typed: 'student' })).accounts).toMatchObject([
    { number: 'S1', balance: amount('24,700') },
  ]);
  expect(await office.faults()).toEqual([]);
});

test('a till that is rolled back is quarantined, and its other receipt 2 is flagged and kept', async () => {
  const { office, supervisor, desk, payerId, serverUrl, booked, exceptions, kinds } = await begin();
  await desk.pay(payerId, '100');
  const yesterday = scratchFolder();
  await desk.restart(() => cpSync(desk.folder, yesterday, { recursive: true }));
  await desk.signIn('cashier');
  const id = newId();
  await desk.till.issueReceipt.mutate(cashPayment(id, payerId, '200'));
  await desk.sync();

  await desk.restart(() =>
    cpSync(join(yesterday, 'station.sqlite'), join(desk.folder, 'station.sqlite')),
  );
  await desk.signIn('cashier');
  await desk.till.issueReceipt.mutate(cashPayment(id, payerId, '300'));
  await desk.sync();
  await desk.sync();
  await expect(desk.pay(payerId, '1')).rejects.toBeRefusal('till.quarantined');
  expect(await kinds()).toEqual(['held', 'quarantine']);

  const { id: campusId } = await office.api.lookups.get({ lookup: 'campuses', id: 'MAIN' });
  const { enrolmentCode } = await office.api.workstations.invite({
    code: 'T1B',
    name: 'Counter',
    campusId,
  });
  await expect(desk.api.session.enrol.mutate({ serverUrl, enrolmentCode })).rejects.toBeRefusal(
    'till.unsent-before-enrolling',
  );
  await desk.close('1,600');
  for (const exception of await exceptions())
    await supervisor.cashiering.resolveException({
      id: exception.id,
      action: 'post',
      reason: 'The disk was restored',
    });
  await desk.api.session.enrol.mutate({ serverUrl, enrolmentCode });
  await desk.sync();
  await desk.till.openShift.mutate({ float: amount('0') });
  await desk.pay(payerId, '400');
  await desk.close('400');

  expect(await booked()).toEqual([
    'T1-000001 100.00',
    'T1-000002 200.00',
    'T1-000002 300.00',
    'T1B-000001 400.00',
  ]);
  expect(await office.balances()).toEqual({
    'Cash in safe': '1000.00',
    'Receivables control': '24000.00',
    Fees: '-25000.00',
  });
  expect(await office.faults()).toEqual([]);
});

test('a cloned till is caught when it connects, before it takes any money', async () => {
  const { desk, payerId, startDesk, kinds } = await begin();
  const copy = scratchFolder();
  await desk.restart(() => cpSync(desk.folder, copy, { recursive: true }));
  await desk.signIn('cashier');
  await desk.pay(payerId, '100');
  await desk.sync();

  const clone = startDesk(copy);
  await clone.sync();
  await clone.signIn('cashier');
  await expect(clone.pay(payerId, '1')).rejects.toBeRefusal('till.quarantined');
  expect(await kinds()).toEqual(['quarantine']);
});

test('a wrong clock and a closed period move a receipt’s date, warn, and lose nothing', async () => {
  const { office, desk, payerId, kinds } = await begin();
  desk.unplug();
  await desk.pay(payerId, '100');
  for (const days of [-9000, 400]) {
    desk.clockErrorMilliseconds = days * DAY_MILLISECONDS;
    await desk.pay(payerId, '10');
  }
  office.moveTo('2026-04-02');
  await office.run((work) =>
    work.db
      .updateTable('periods')
      .set({ status: 'closed' })
      .where('code', '<=', '2026-03')
      .execute(),
  );
  await desk.plugIn();

  expect(
    (await office.report('receipts')).map((row) => `${row.number} ${row.date}`).toSorted(),
  ).toEqual(['T1-000001 2026-04-01', 'T1-000002 2026-04-02', 'T1-000003 2026-04-02']);
  expect(await kinds()).toEqual(['clock', 'closed-period']);
  expect((await desk.till.link.query()).clockErrorSeconds).toBe(400 * 86_400);
  expect(await office.faults()).toEqual([]);
});

test('the cache follows a slow transaction, drops another campus’s payer, and is rebuilt when damaged', async () => {
  const { office, desk, payerId, student } = await begin();
  const { voteHeadId } = (await desk.till.account.query({ payerId })).charges[0];
  const mover = await student('S2');
  const [begun, release] = [Promise.withResolvers(), Promise.withResolvers()];
  await desk.sync();
  const slow = office.run(async (work) => {
    await chargePayer(work, {
      payerId,
      kind: 'debit-note',
      date: work.today,
      dueOn: work.today,
      narration: 'Slow',
      lines: [{ voteHeadId, amount: amount('7') }],
    });
    begun.resolve();
    await release.promise;
  });
  await begun.promise;
  await desk.sync();
  release.resolve();
  await slow;
  const campusId = await office.add('campuses', { code: 'TOWN', name: 'Town' });
  await office.run((work) =>
    updatePayer(work, mover, { number: 'S2', name: 'Student S2', detail: null, campusId }),
  );
  await desk.sync();
  const known = async () =>
    (await desk.till.search.mutate({ typed: 'student' })).accounts.map(({ number, balance }) => [
      number,
      balance / 100,
    ]);
  expect(await known()).toEqual([['S1', 25_007]]);

  await desk.restart(() => {
    rmSync(join(desk.folder, 'cache.sqlite'));
    writeFileSync(
      join(desk.folder, 'cache.sqlite'),
      'not a database, and long enough to be read as a header',
    );
  });
  await desk.sync();
  await desk.signIn('cashier');
  expect(await known()).toEqual([['S1', 25_007]]);
});

test('the server takes nothing that its workstation did not sign', async () => {
  const { desk, payerId, booked } = await begin();
  await desk.pay(payerId, '100');
  desk.cable = (url, request) =>
    httpTransport(url, { ...request, body: request.body?.replaceAll(':10000', ':90000') });
  await desk.sync();
  expect((await desk.till.link.query()).trouble).toContain('signature');
  expect(await booked()).toEqual([]);
});
