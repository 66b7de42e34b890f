import { expect, test } from 'vitest';
import { amount } from '#server/testing/office.ts';
import { textOfPdf } from '#server/testing/pdf.ts';
import { openAccountsOffice } from '../testing/accounts-office.ts';

const BANK = 'Bank, collection account';
const byCheque = { paidFrom: 'bank', reference: 'CHQ 0042' };

test('a credit note frees the payment on its line, and never passes what was billed', async () => {
  const office = await openAccountsOffice();
  const payerId = await office.payer('P1');
  const invoice = await office.bill(payerId, { tuition: '20,000', hostel: '5,000' });
  await office.pay(payerId, '22,000');

  const note = await office.credit(invoice.id, { tuition: '2,500' });
  expect(await office.unpaid(payerId)).toEqual(['Hostel 500.00']);
  expect(textOfPdf(await office.api.receivables.documentPdf(note))).toContain(
    `${invoice.number} Tuition 2,500.00`,
  );

  await expect(office.credit(invoice.id, { tuition: '17,500.01' })).rejects.toBeRefusal(
    'receivables.credit-exceeds',
  );
  await expect(office.credit(invoice.id, { tuition: '0' })).rejects.toBeRefusal(
    'receivables.nothing-charged',
  );
  const rivals = await Promise.allSettled(
    [1, 2].map(() => office.credit(invoice.id, { hostel: '3,000' })),
  );
  expect(rivals.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);

  expect(await office.balances()).toEqual({
    [BANK]: '22000.00',
    'Receivables control': '-2500.00',
    Fees: '-17500.00',
    'Other income': '-2000.00',
  });
  expect(await office.faults()).toEqual([]);
});

test('awards go to their own accounts, never to a deposit, and can be cancelled once', async () => {
  const office = await openAccountsOffice();
  const { receivables } = office.api;
  const payerId = await office.payer('P1');
  await office.bill(payerId, { caution: '2,000', tuition: '20,000', hostel: '5,000' });
  const award = (kind, written, voteHeadId = null) =>
    receivables.award({ payerId, kind, voteHeadId, amount: amount(written), reason: 'Committee' });

  const bursary = await award('bursary', '8,000');
  await award('waiver', '1,000', office.heads.hostel);
  expect(await office.unpaid(payerId)).toEqual([
    'Caution 2000.00',
    'Tuition 12000.00',
    'Hostel 4000.00',
  ]);
  await expect(award('waiver', '16,000.01')).rejects.toBeRefusal('receivables.award-exceeds');
  expect(await office.balances()).toMatchObject({ Bursaries: '8000.00', Waivers: '1000.00' });

  const cancellation = { id: bursary.id, reason: 'Wrong student' };
  await receivables.cancelAward(cancellation);
  await expect(receivables.cancelAward(cancellation)).rejects.toBeRefusal('receivables.cancelled');
  const receipt = await office.pay(payerId, '26,000');
  await expect(receivables.cancelAward({ id: receipt.id, reason: 'No' })).rejects.toBeRefusal(
    'receivables.not-award',
  );

  await award('bursary', '3,000');
  expect(await receivables.payer({ id: payerId })).toMatchObject({
    balance: amount('-3,000'),
    refundable: amount('3,000'),
  });
  expect(await office.balances()).toMatchObject({ Bursaries: '3000.00' });
  expect(await office.faults()).toEqual([]);
});

test('reversing an invoice keeps the payment and cancels the waiver, so no waiver becomes cash', async () => {
  const office = await openAccountsOffice();
  const { receivables } = office.api;
  const payerId = await office.payer('P1');
  const invoice = await office.bill(payerId, { tuition: '20,000', hostel: '5,000' });
  await receivables.award({ payerId, kind: 'waiver', amount: amount('21,000'), reason: 'Staff' });
  await office.pay(payerId, '1,500');
  await office.credit(invoice.id, { hostel: '500' });

  const reversal = { id: invoice.id, reason: 'Wrong programme' };
  expect(await receivables.reverseInvoice(reversal)).toEqual([invoice.number]);
  await expect(receivables.reverseInvoice(reversal)).rejects.toBeRefusal('receivables.reversed');

  expect(await office.balances()).toEqual({ [BANK]: '1500.00', 'Receivables control': '-1500.00' });
  expect(textOfPdf(await receivables.documentPdf(invoice))).toContain('Reversed Wrong programme');
  expect(await office.faults()).toEqual([]);
});

test('a refund takes only what is in credit, as one document over several receipts', async () => {
  const office = await openAccountsOffice();
  const { receivables } = office.api;
  const payerId = await office.payer('P1');
  await office.bill(payerId, { tuition: '1,000' });
  await office.pay(payerId, '1,300');
  await office.pay(payerId, '500');
  const refund = (written) =>
    receivables.refund({ ...byCheque, payerId, amount: amount(written), reason: 'Left' });

  await expect(refund('800.01')).rejects.toBeRefusal('receivables.refund-exceeds');
  const paid = await refund('700');
  expect(paid.number).toBe('RF/2026/00001');
  expect((await receivables.document(paid)).settlements.map((one) => one.amount)).toEqual([
    amount('200'),
    amount('500'),
  ]);
  expect(textOfPdf(await receivables.documentPdf(paid))).toMatch(
    /CHQ 0042[^]*KES 700\.00[^]*Received by/,
  );

  await receivables.debitNote({
    payerId,
    reason: 'Broken window',
    dueOn: '2026-03-10',
    lines: [{ voteHeadId: office.heads.hostel, amount: amount('250'), description: 'Glass' }],
  });
  expect(await office.unpaid(payerId)).toEqual(['Glass 150.00']);
  expect(await office.balances()).toMatchObject({ [BANK]: '1100.00' });
  expect(await office.faults()).toEqual([]);
});

test('only the paid part of a deposit is released: against arrears first, then in money', async () => {
  const office = await openAccountsOffice();
  const { receivables } = office.api;
  const payerId = await office.payer('P1');
  const invoice = await office.bill(payerId, { caution: '5,000', tuition: '1,000' });
  const release = (written, payout = null) =>
    receivables.releaseDeposit({
      payerId,
      payout,
      voteHeadId: office.heads.caution,
      amount: amount(written),
      reason: 'Cleared',
    });

  await expect(release('0.01')).rejects.toBeRefusal('receivables.deposit-exceeds');
  await office.pay(payerId, '3,000');
  await expect(release('3,000', byCheque)).rejects.toBeRefusal('receivables.arrears-first');
  await expect(release('1,000.01')).rejects.toBeRefusal('receivables.over-arrears');
  await release('1,000');
  await expect(release('2,000.01', byCheque)).rejects.toBeRefusal('receivables.deposit-exceeds');
  await release('2,000', byCheque);

  expect(await office.report('deposits-held')).toMatchObject([
    { unpaid: '2000.00', paid: '3000.00', released: '3000.00', held: '0.00' },
  ]);
  await expect(office.credit(invoice.id, { caution: '2,000.01' })).rejects.toBeRefusal(
    'receivables.deposit-released',
  );
  await office.credit(invoice.id, { caution: '2,000' });
  expect(await office.balances()).toEqual({ [BANK]: '1000.00', Fees: '-1000.00' });
  expect(await office.faults()).toEqual([]);
});

test('the accountant bills but gives nothing away, and a bursar stays on her campus', async () => {
  const office = await openAccountsOffice();
  const [town, hill] = [
    await office.add('campuses', { code: 'TOWN', name: 'Town' }),
    await office.add('campuses', { code: 'HILL', name: 'Hill' }),
  ];
  const payerId = await office.payer('H1', 'Far Away', hill);
  const invoice = await office.bill(payerId, { caution: '50', tuition: '100' }, '2026-03-01');
  await office.bill(await office.payer('T1', 'Near By', town), { tuition: '7' }, '2026-03-01');
  const money = { payerId, amount: amount('1'), reason: 'Why' };

  const accountant = await office.as('accountant');
  await expect(office.credit(invoice.id, { tuition: '1' }, accountant)).rejects.toBeRefusal(
    'access.forbidden',
  );
  await expect(accountant.receivables.refund({ ...money, ...byCheque })).rejects.toBeRefusal(
    'access.forbidden',
  );

  const bursar = await office.as('bursar', { campusId: town });
  const { receivables } = bursar;
  const dueOn = '2026-04-01';
  for (const attempt of [
    () => receivables.payer({ id: payerId }),
    () => receivables.statementPdf({ payerId }),
    () => receivables.documentPdf(invoice),
    () => office.credit(invoice.id, { tuition: '1' }, bursar),
    () => receivables.reverseInvoice({ id: invoice.id, reason: 'Why' }),
    () => receivables.award({ ...money, kind: 'waiver' }),
    () => receivables.refund({ ...money, ...byCheque }),
    () => receivables.releaseDeposit({ ...money, voteHeadId: office.heads.caution }),
    () => receivables.debitNote({ ...money, dueOn, lines: [] }),
    () => receivables.agreePlan({ payerId, instalments: [{ dueOn, amount: amount('150') }] }),
    () => receivables.issueLetter({ payerId, dueOn }),
  ])
    await expect(attempt()).rejects.toBeRefusal('access.other-campus');

  expect(await office.finish(await receivables.issueLetters({ dueOn }), bursar)).toMatchObject({
    issued: 1,
  });
  await office.api.receivables.issueLetter({ payerId, dueOn });
  for (const name of ['payer-balances', 'ageing', 'overdue', 'payer-documents', 'demand-letters'])
    expect((await bursar.reports.rows({ name })).map((row) => row.account)).toEqual(['T1']);
  expect(await bursar.reports.rows({ name: 'deposits-held' })).toEqual([]);
  expect(await bursar.reports.rows({ name: 'balances-by-vote-head' })).toMatchObject([
    { billed: 700 },
  ]);
});
