import { expect, test } from 'vitest';
import { setPayerKey } from '#modules/receivables/index.ts';
import { amount, PASSWORD } from '#server/testing/office.ts';
import { barcodesOfPdf, textOfPdf } from '#server/testing/pdf.ts';
import { newId } from '#shared/ids.ts';
import { openPayPoint, textOf } from '../testing/pay-point.ts';

async function begin() {
  const point = await openPayPoint();
  const amina = await point.student('DICT/0002/2026', 'Amina Wanjirũ O’Neil');
  const desk = await point.openDesk();
  const owed = async () => {
    const { balance, charges } = await desk.till.account.query({ payerId: amina });
    return {
      balance: balance / 100,
      ...Object.fromEntries(charges.map(({ description, open }) => [description, open / 100])),
    };
  };
  return { ...point, amina, desk, owed };
}

const supervisorSigns = { login: 'supervisor', password: PASSWORD };

test('22,000 leaves 3,000 on hostel and 4,000 more leaves 1,000 in credit, before and after sending', async () => {
  const { office, desk, amina, owed } = await begin();

  const first = await desk.pay(amina, '22,000');
  expect(textOf(first.slip)).toMatch(
    /Number T1-000001[^]*Tuition 20,000.00\nHostel 2,000.00\nTOTAL KES 22,000.00[^]*Balance due 3,000.00/,
  );
  expect(await owed()).toEqual({ balance: 3000, Hostel: 3000 });
  await desk.sync();
  expect(await owed()).toEqual({ balance: 3000, Hostel: 3000 });

  const second = await desk.pay(amina, '4,000');
  expect(textOf(second.slip)).toMatch(
    /T1-000002[^]*Hostel 3,000.00\nPaid in advance 1,000.00[^]*In credit 1,000.00/,
  );
  await desk.sync();
  expect(await owed()).toEqual({ balance: -1000 });
  expect(await office.balances()).toEqual({
    'Cash in tills': '27000.00',
    'Cash in safe': '-1000.00',
    'Receivables control': '-1000.00',
    Fees: '-25000.00',
  });
  expect(await office.faults()).toEqual([]);
});

test('the cashier can direct a payment, and the books follow the paper', async () => {
  const { desk, amina, owed } = await begin();
  const hostel = (await desk.till.account.query({ payerId: amina })).charges[1];
  const pay = (directed) =>
    desk.till.issueReceipt.mutate({
      id: newId(),
      for: {
        kind: 'account',
        payerId: amina,
        amount: amount('6,000'),
        directed: [{ chargeId: hostel.id, amount: amount(directed) }],
      },
      tenders: [{ kind: 'cash', amount: amount('6,000') }],
    });

  await expect(pay('5,000.01')).rejects.toBeRefusal('till.directed-too-much');
  await pay('5,000');
  await desk.sync();
  expect(await owed()).toEqual({ balance: 19_000, Tuition: 19_000 });
});

test('several tenders in one receipt each reach their own account, and collections agree every way', async () => {
  const { office, desk, amina } = await begin();
  const tenders = [
    { kind: 'mobile-money', amount: amount('10,000'), reference: 'SKL4H7Q2' },
    { kind: 'bank-slip', amount: amount('8,000'), reference: 'FT1' },
    { kind: 'cheque', amount: amount('4,000'), reference: 'KCB 001' },
    { kind: 'card', amount: amount('3,000'), reference: 'A1B2C3' },
    { kind: 'cash', amount: amount('500') },
  ];
  const pay = (written) =>
    desk.till.issueReceipt.mutate({
      id: newId(),
      for: { kind: 'account', payerId: amina, amount: amount(written) },
      tenders,
    });
  await expect(pay('25,000')).rejects.toBeRefusal('till.tenders-differ');
  await pay('25,500');
  const [sundry] = (await desk.till.state.query()).items;
  await desk.till.issueReceipt.mutate({
    id: newId(),
    for: { kind: 'sale', items: [{ voteHeadId: sundry.id, quantity: 3, price: amount('50') }] },
    tenders: [{ kind: 'cash', amount: amount('150') }],
  });
  await desk.sync();

  expect(await office.balances()).toMatchObject({
    'Mobile money': '10000.00',
    'Bank, collection account': '8000.00',
    'Cheques in hand': '4000.00',
    'Card settlements due': '3000.00',
    'Cash in tills': '1650.00',
    'Other income': '-150.00',
  });
  const by = async (grouping) =>
    Object.fromEntries(
      (await office.report('collections', { by: grouping })).map((row) => [row.name, row.amount]),
    );
  expect(await by('cashier')).toEqual({ cashier: '25650.00' });
  expect(await by('pay-point')).toEqual({ 'Counter T1': '25650.00' });
  expect(await by('tender')).toEqual({
    'Mobile money': '10000.00',
    'Bank slip': '8000.00',
    Cheque: '4000.00',
    Card: '3000.00',
    Cash: '650.00',
  });
  expect(await by('vote-head')).toEqual({
    Tuition: '20000.00',
    Hostel: '5000.00',
    'Paid in advance': '500.00',
    'Sundry sales': '150.00',
  });
  expect(await office.report('collection-detail', { by: 'tender', item: 'cash' })).toMatchObject([
    { number: 'T1-000002', amount: '150.00' },
    { number: 'T1-000001', amount: '500.00' },
  ]);
  expect(await office.report('daily-collections')).toEqual([
    { date: '2026-03-10', receipts: '2', amount: '25650.00' },
  ]);
  expect(await office.faults()).toEqual([]);
});

test('payers are found by number however typed, by the starts of names, by slip, and never by a lost card', async () => {
  const { office, desk, amina, student } = await begin();
  await student('DICT/0003/2026', 'สมชาย ใจดี');
  await office.run(async (work) => {
    await setPayerKey(work, amina, {
      scan: 'CH-77',
      kind: 'challan',
      label: 'Slip CH-77',
      amount: amount('9,000'),
    });
    await setPayerKey(work, amina, {
      scan: '04A1B2',
      kind: 'card',
      label: 'Card 04A1B2',
      blocked: true,
    });
  });
  const find = async (typed) =>
    (await desk.till.find.mutate({ typed })).accounts.map(({ number }) => number);

  expect(await find('สมชา')).toEqual(['DICT/0003/2026']);
  for (const typed of ['dict 0002 2026', 'wanjiru am', "o'neil", '0002'])
    expect(await find(typed)).toEqual(['DICT/0002/2026']);
  expect(await find('dict')).toHaveLength(2);
  expect(await find('amina" OR *')).toEqual([]);
  expect((await desk.till.find.mutate({ typed: 'ch77' })).exact).toEqual({
    label: 'Slip CH-77',
    amount: amount('9,000'),
  });
  await expect(find('04a1b2')).rejects.toBeRefusal('till.blocked-card');
});

test('a reference is used once: at this till, at another, and in suspense when both were offline', async () => {
  const { office, supervisor, desk, amina, openDesk, exceptions, owed } = await begin();
  const other = await openDesk('T2');
  await desk.pay(amina, '1,000', { kind: 'mobile-money', reference: 'SKL4H7Q2' });
  await expect(
    desk.pay(amina, '1,000', { kind: 'bank-slip', reference: 'skl 4h7-q2' }),
  ).rejects.toBeRefusal('till.reference-used', 'tenders.0.reference');
  await desk.sync();
  await expect(
    other.pay(amina, '1,000', { kind: 'mobile-money', reference: 'SKL4H7Q2' }),
  ).rejects.toBeRefusal('till.reference-used');

  other.unplug();
  await other.pay(amina, '1,000', { kind: 'mobile-money', reference: 'SKL4H7Q2' });
  await other.plugIn();
  expect(await office.balances()).toMatchObject({
    'Mobile money': '2000.00',
    'Receipts in suspense': '-1000.00',
    'Receivables control': '24000.00',
  });
  const [exception] = await exceptions();
  expect(exception.kind).toBe('used-reference');

  await supervisor.cashiering.releaseFromSuspense({
    id: exception.receiptId,
    payerId: null,
    reason: 'Two payments; one code was mistyped',
  });
  await desk.sync();
  expect(await owed()).toMatchObject({ balance: 23_000 });
  expect(await office.balances()).not.toHaveProperty('Receipts in suspense');
  expect([await exceptions(), await office.faults()]).toEqual([[], []]);
});

test('a bank card’s number is refused as a reference, and reaches no journal', async () => {
  const { desk, amina } = await begin();
  await expect(
    desk.pay(amina, '100', { kind: 'card', reference: '4111 1111 1111 1111' }),
  ).rejects.toBeRefusal('till.bank-card');
  expect(desk.station.journal.count('receipt')).toBe(0);
});

test('reprints are marked and counted, at the till and in the cash office', async () => {
  const { supervisor, desk, amina } = await begin();
  const { id, slip } = await desk.pay(amina, '100');
  expect(textOf(slip)).not.toContain('COPY');
  await desk.till.reprint.mutate({ receiptId: id });
  expect(textOf((await desk.till.reprint.mutate({ receiptId: id })).slip)).toContain('COPY 2');
  await desk.sync();

  expect(textOfPdf(await supervisor.cashiering.copyReceipt({ id }))).toContain('COPY 3');
  expect((await supervisor.cashiering.receipt({ id })).copies).toBe(3);
});

test('cancelling needs a reason and another person who supervises, and works offline', async () => {
  const { office, desk, amina, owed } = await begin();
  await office.as('cashier', { login: 'colleague' });
  await desk.signIn('supervisor');
  await desk.signIn('cashier');
  const { id: receiptId } = await desk.pay(amina, '22,000', {
    kind: 'mobile-money',
    reference: 'ABC',
  });
  await desk.sync();
  const cancel = (supervisor, reason = 'Wrong student') =>
    desk.till.cancel.mutate({ receiptId, reason, supervisor });

  await expect(cancel(supervisorSigns, ' ')).rejects.toBeRefusal('input.required', 'reason');
  await expect(cancel({ login: 'cashier', password: PASSWORD })).rejects.toBeRefusal(
    'till.own-shift',
  );
  await expect(cancel({ login: 'colleague', password: PASSWORD })).rejects.toBeRefusal(
    'access.forbidden',
  );
  await expect(cancel({ login: 'supervisor', password: 'guess' })).rejects.toBeRefusal(
    'access.wrong-password',
  );
  desk.unplug();
  await cancel(supervisorSigns);
  await expect(cancel(supervisorSigns)).rejects.toBeRefusal('till.already-cancelled');
  expect(await owed()).toEqual({ balance: 25_000, Tuition: 20_000, Hostel: 5000 });

  await desk.pay(amina, '2,200', { kind: 'mobile-money', reference: 'ABC' });
  await desk.plugIn();
  expect(await owed()).toEqual({ balance: 22_800, Tuition: 17_800, Hostel: 5000 });
  expect(await office.balances()).toMatchObject({ 'Mobile money': '2200.00' });
  expect(await office.faults()).toEqual([]);
});

test('a bounced cheque reopens its part of the debt, adds the penalty, and comes out of the bank', async () => {
  const { office, supervisor, desk, amina, owed } = await begin();
  const tenders = [
    { kind: 'cheque', amount: amount('20,000'), reference: 'KCB 001' },
    { kind: 'cash', amount: amount('5,000') },
  ];
  const { id } = await desk.till.issueReceipt.mutate({
    id: newId(),
    for: { kind: 'account', payerId: amina, amount: amount('25,000') },
    tenders,
  });
  await desk.close('6,000');
  const { shiftId } = await supervisor.cashiering.receipt({ id });
  await supervisor.cashiering.signOffShift({ id: shiftId });
  await supervisor.cashiering.bank({ shiftIds: [shiftId] });

  const bounce = () =>
    supervisor.cashiering.bounceCheque({
      id,
      position: 1,
      reason: 'No funds',
      penalty: amount('2,500'),
    });
  await bounce();
  await expect(bounce()).rejects.toBeRefusal('cashiering.has-bounced');
  await desk.sync();
  expect(await owed()).toEqual({
    balance: 22_500,
    Tuition: 15_000,
    Hostel: 5000,
    'Penalty for cheque KCB 001': 2500,
  });
  expect(await office.balances()).toEqual({
    'Bank, collection account': '5000.00',
    'Receivables control': '22500.00',
    Fees: '-25000.00',
    'Fines and penalties': '-2500.00',
  });
  expect(await office.faults()).toEqual([]);
});

test('what was refunded out of a cheque that then bounces is owed back', async () => {
  const { office, supervisor, desk, amina, owed } = await begin();
  const { id } = await desk.pay(amina, '30,000', { kind: 'cheque', reference: 'KCB 002' });
  await desk.sync();
  await office.api.receivables.refund({
    payerId: amina,
    amount: amount('5,000'),
    paidFrom: 'bank',
    reference: 'EFT1',
    reason: 'Overpaid',
  });

  await supervisor.cashiering.bounceCheque({ id, position: 1, reason: 'Account closed' });
  await desk.sync();
  expect(await owed()).toEqual({
    balance: 30_000,
    Tuition: 20_000,
    Hostel: 5000,
    'Refund made out of cheque KCB 002': 5000,
  });
  expect(await office.balances()).toEqual({
    'Cash in tills': '1000.00',
    'Cash in safe': '-1000.00',
    'Bank, collection account': '-5000.00',
    'Receivables control': '30000.00',
    Fees: '-25000.00',
  });
  expect(await office.faults()).toEqual([]);
});

test('the QR code on the paper tells a true receipt from an altered one', async () => {
  const { supervisor, desk, amina } = await begin();
  const { id } = await desk.pay(amina, '2,200');
  const [code] = barcodesOfPdf(await desk.till.lastPdf.query());
  const verify = (text) => supervisor.cashiering.verifyReceipt({ code: text });

  expect(await verify(code)).toMatchObject({
    verdict: 'not-received',
    facts: { number: 'T1-000001', amount: amount('2,200'), payerNumber: 'DICT/0002/2026' },
  });
  await desk.sync();
  expect(await verify(code)).toMatchObject({
    verdict: 'genuine',
    facts: { paidBy: 'Amina Wanjirũ O’Neil' },
    receipt: { status: 'posted' },
  });
  for (const [from, to] of [
    ['2200.00', '22000.00'],
    ['0002/2026', '0003/2026'],
    ['2026-03-10', '2026-03-11'],
    [':T1:', ':T9:'],
    [/.{4}$/, ''],
  ]) {
    expect(await verify(code.replace(from, to))).toEqual({
      verdict: 'altered',
      facts: null,
      receipt: null,
    });
  }
  expect((await verify('t1-000001')).verdict).toBe('by-number');
  expect((await verify('T1-000002')).verdict).toBe('unknown');

  await desk.till.cancel.mutate({
    receiptId: id,
    reason: 'Wrong student',
    supervisor: supervisorSigns,
  });
  await desk.sync();
  expect((await verify(code)).receipt.status).toBe('cancelled');
});

test('an edited receipt pattern reaches the till, and its sequence carries on', async () => {
  const { office, desk, amina } = await begin();
  await desk.pay(amina, '1');
  await office.api.numbering.setPattern({
    series: 'receipt',
    was: '{till}-{seq:6}',
    pattern: 'rc/{yy}/{till}/{seq:3}',
  });
  await desk.sync();
  expect((await desk.pay(amina, '1')).name).toBe('RC/26/T1/002');
  await desk.sync();
  expect(await office.faults()).toEqual([]);
});
