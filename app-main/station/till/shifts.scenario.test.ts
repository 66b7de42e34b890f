import { expect, test } from 'vitest';
import { amount } from '#server/testing/office.ts';
import { textOfPdf } from '#server/testing/pdf.ts';
import { newId } from '#shared/ids.ts';
import { httpTransport } from '../http-transport.ts';
import { openPayPoint, textOf } from '../testing/pay-point.ts';

async function begin() {
  const point = await openPayPoint();
  const payerId = await point.student('S1');
  const desk = await point.openDesk();
  return { ...point, payerId, desk, shiftId: desk.station.journal.last('shift-opened').shiftId };
}

test('75 due and 100 tendered gives 25 change, and the drawer is expected to rise by 75', async () => {
  const { desk, payerId } = await begin();
  const pay = (given) =>
    desk.till.issueReceipt.mutate({
      id: newId(),
      for: { kind: 'account', payerId, amount: amount('75') },
      tenders: [{ kind: 'cash', amount: amount('75') }],
      cashGiven: amount(given),
    });

  await expect(pay('70')).rejects.toBeRefusal('till.cash-short', 'cashGiven');
  const { change, slip } = await pay('100');
  expect(change).toBe(amount('25'));
  expect(textOf(slip)).toContain('Cash given 100.00\nChange 25.00');
  expect(await desk.close('1,075')).toMatch(/Expected cash 1,075.00[^]*Over or short 0.00/);
});

test.each([
  ['2,950', 'Shortage 50.00', '50.00', '11950.00'],
  ['3,020', 'Excess 20.00', '-20.00', '12020.00'],
])(
  'a count of %s is accepted, posted, signed off and banked',
  async (counted, line, overShort, banked) => {
    const { office, supervisor, desk, payerId, shiftId } = await begin();
    await desk.pay(payerId, '12,000');
    const drop = { id: newId(), amount: amount('10,000'), reference: 'Bag 7' };
    await desk.till.dropCash.mutate(drop);
    await desk.till.dropCash.mutate(drop);
    expect(await desk.close(counted)).toContain(line);

    await expect(supervisor.cashiering.bank({ shiftIds: [shiftId] })).rejects.toBeRefusal(
      'cashiering.not-signed-off',
    );
    await expect(supervisor.cashiering.signOffShift({ id: shiftId })).rejects.toBeRefusal(
      'cashiering.explain-variance',
    );
    await supervisor.cashiering.signOffShift({ id: shiftId, note: 'Wrong change' });
    const slip = await supervisor.cashiering.bank({ shiftIds: [shiftId], reference: 'DEP1' });
    await expect(supervisor.cashiering.bank({ shiftIds: [shiftId] })).rejects.toBeRefusal(
      'cashiering.already-banked',
    );

    expect(await office.balances()).toEqual({
      'Bank, collection account': banked,
      'Cash shortages and excesses': overShort,
      'Receivables control': '13000.00',
      Fees: '-25000.00',
    });
    expect(textOfPdf(await supervisor.cashiering.bankingSlip({ id: slip.id }))).toMatch(
      /BK\/2026\/00001[^]*DEP1[^]*T1\/S0001/,
    );
    expect(textOfPdf(await supervisor.cashiering.shiftReport({ id: shiftId }))).toContain(line);
    expect(await office.report('shifts')).toMatchObject([
      { status: 'banked', taken: '12000.00', expected: '3000.00' },
    ]);
    expect(await office.report('bankings')).toMatchObject([{ cash: banked, cheques: '0.00' }]);
    expect(await office.faults()).toEqual([]);
  },
);

test('the cashier’s X report hides the cash that she will count, and the supervisor’s shows it', async () => {
  const { desk, payerId } = await begin();
  await desk.pay(payerId, '7,777');
  expect(textOf((await desk.till.printShiftReport.mutate()).slip)).not.toMatch(/[78],777/);
  await desk.signIn('supervisor');
  expect(textOf((await desk.till.printShiftReport.mutate()).slip)).toContain(
    'Expected cash 8,777.00',
  );
});

test('a close with receipts unsent is provisional until the server holds them all', async () => {
  const { supervisor, desk, payerId, shiftId } = await begin();
  await desk.sync();
  desk.unplug();
  await desk.pay(payerId, '500');
  expect(await desk.close('1,500')).toContain('PROVISIONAL\n2 documents are not in the books yet');
  await expect(supervisor.cashiering.signOffShift({ id: shiftId })).rejects.toBeRefusal(
    'cashiering.still-open',
  );

  await desk.plugIn();
  expect(textOf((await desk.till.shiftReport.query()).slip)).not.toContain('PROVISIONAL');
  await supervisor.cashiering.signOffShift({ id: shiftId });
  expect((await supervisor.cashiering.shift({ id: shiftId })).status).toBe('signed-off');
});

test('a drawer has one keeper, and nobody signs off her own shift', async () => {
  const { office, desk, payerId } = await begin();
  await office.as('cashier', { login: 'colleague' });
  await desk.signIn('colleague');
  await expect(desk.pay(payerId, '1')).rejects.toBeRefusal('till.shift-is-open');
  await expect(desk.close('1,000')).rejects.toBeRefusal('access.forbidden');
  await desk.signIn('supervisor');
  await desk.close('1,000');

  await desk.signIn('admin');
  await desk.till.openShift.mutate({ float: amount('0') });
  await desk.close('0');
  await expect(
    office.api.cashiering.signOffShift({ id: desk.station.journal.last('shift-opened').shiftId }),
  ).rejects.toBeRefusal('till.own-shift');
});

test('after the close, the cash office cancels, and the cash paid back is not banked', async () => {
  const { office, supervisor, desk, payerId, shiftId } = await begin();
  const { id } = await desk.pay(payerId, '3,000');
  await desk.pay(payerId, '400');
  await desk.sync();
  await expect(
    supervisor.cashiering.cancelReceipt({ id, reason: 'Paid twice' }),
  ).rejects.toBeRefusal('cashiering.cancel-at-till');
  await desk.close('4,400');

  await supervisor.cashiering.cancelReceipt({ id, reason: 'Paid twice' });
  await supervisor.cashiering.signOffShift({ id: shiftId });
  await supervisor.cashiering.bank({ shiftIds: [shiftId] });
  expect(await office.balances()).toEqual({
    'Bank, collection account': '400.00',
    'Receivables control': '24600.00',
    Fees: '-25000.00',
  });
  expect(await office.report('receipts', { status: 'cancelled' })).toMatchObject([
    { number: 'T1-000001', amount: '0.00' },
  ]);
  expect(await office.faults()).toEqual([]);
});

test('receipts that arrive after a shift was closed without its till explain the excess', async () => {
  const { office, supervisor, desk, payerId, shiftId } = await begin();
  await desk.sync();
  await desk.pay(payerId, '600');
  await supervisor.cashiering.closeAbandonedShift({
    id: shiftId,
    counted: amount('1,600'),
    reason: 'The PC will not start',
  });
  expect(await office.balances()).toMatchObject({ 'Cash shortages and excesses': '-600.00' });

  await desk.sync();
  expect(await office.balances()).toEqual({
    'Cash in safe': '600.00',
    'Receivables control': '24400.00',
    Fees: '-25000.00',
  });
  expect(await office.faults()).toEqual([]);
});

test('a supervisor sees her own campus’s tills, with their last contact and unsent documents', async () => {
  const { office, supervisor, desk, payerId, shiftId } = await begin();
  await desk.pay(payerId, '250');
  await desk.sync();
  expect(await supervisor.cashiering.overview()).toMatchObject([
    {
      code: 'T1',
      state: 'online',
      unsent: 0,
      exceptions: 0,
      takenToday: amount('250'),
      cashierName: 'cashier',
    },
  ]);

  office.moveTo('2026-03-11');
  expect(await supervisor.cashiering.overview()).toMatchObject([
    { state: 'silent', lastContactAt: '2026-03-10T09:00:00.000Z' },
  ]);
  desk.unplug();
  await desk.pay(payerId, '250');
  await desk.sync();
  let calls = 0;
  desk.cable = (url, request) =>
    calls++ === 0 ? httpTransport(url, request) : Promise.reject(new Error('Out again'));
  await desk.sync();
  expect(await supervisor.cashiering.overview()).toMatchObject([{ state: 'online', unsent: 1 }]);

  const elsewhere = await office.as('supervisor', {
    login: 'town',
    campusId: await office.add('campuses', { code: 'TOWN', name: 'Town' }),
  });
  expect(await elsewhere.cashiering.overview()).toEqual([]);
  expect(await elsewhere.reports.rows({ name: 'receipts' })).toEqual([]);
  await expect(elsewhere.cashiering.shift({ id: shiftId })).rejects.toBeRefusal(
    'access.other-campus',
  );
});
