import { expect, test } from 'vitest';
import { amount } from '#server/testing/office.ts';
import { textOfPdf } from '#server/testing/pdf.ts';
import { monthlyInstalments } from '#shared/instalments.ts';
import { openAccountsOffice } from '../testing/accounts-office.ts';

async function openArrearsOffice() {
  const office = await openAccountsOffice();
  const { receivables } = office.api;
  return {
    ...office,
    receivables,
    rule: (values) =>
      office.add('late-fee-rules', {
        code: 'LATE',
        name: 'Late fee',
        startsOn: '2026-01-01',
        graceDays: 5,
        voteHeadId: 'PENALTY',
        ...values,
      }),
    lateFees: async (preview = false) =>
      office.finish(await receivables.chargeLateFees({ preview })),
    letters: async (run = {}) =>
      office.finish(await receivables.issueLetters({ dueOn: '2026-12-01', ...run })),
    plan: (payerId, written, months, firstDueOn) =>
      receivables.agreePlan({
        payerId,
        instalments: monthlyInstalments(amount(written), months, firstDueOn),
      }),
  };
}

test('50.00 over twelve months adds up exactly, and no instalment is zero', async () => {
  const office = await openArrearsOffice();
  const [first, second] = [await office.payer('P1'), await office.payer('P2')];
  await office.bill(first, { tuition: '50.00' });
  await office.bill(second, { tuition: '0.02' });
  const instalmentsOf = async (id) => (await office.receivables.payer({ id })).plan.instalments;

  await expect(office.plan(first, '49.99', 12, '2026-03-31')).rejects.toBeRefusal(
    'receivables.instalments-differ',
  );
  await expect(office.plan(first, '50.00', 12, '2026-03-09')).rejects.toBeRefusal(
    'receivables.instalment-order',
  );
  await office.plan(first, '50.00', 12, '2026-03-31');
  const parts = await instalmentsOf(first);
  expect(parts.map((part) => part.amount)).toEqual([...Array(8).fill(417), ...Array(4).fill(416)]);
  expect([parts[1].dueOn, parts[11].dueOn]).toEqual(['2026-04-30', '2027-02-28']);

  await office.receivables.agreePlan({
    payerId: second,
    instalments: [1, 1, 0].map((cents, index) => ({
      dueOn: `2026-0${4 + index}-01`,
      amount: cents,
    })),
  });
  expect((await instalmentsOf(second)).map((part) => part.amount)).toEqual([1, 1]);
});

test('a late fee comes after the grace, once, by the rule in force on the due date', async () => {
  const office = await openArrearsOffice();
  const [small, large, later] = [
    await office.payer('P1'),
    await office.payer('P2'),
    await office.payer('P3'),
  ];
  await office.bill(small, { tuition: '10,000', hostel: '2,345.67' });
  await office.pay(small, '2,000');
  await office.bill(large, { tuition: '90,000' });
  await office.bill(later, { tuition: '100' }, '2026-04-01');
  await expect(office.lateFees()).rejects.toBeRefusal('receivables.no-rule');
  await office.rule({ amount: amount('100'), percent: 2, capAmount: amount('1,000') });
  await office.rule({ code: 'APRIL', startsOn: '2026-04-01', amount: amount('7'), repeatDays: 30 });
  await office.rule({ code: 'SPONSORS', payerKind: 'sponsor', amount: amount('9,999') });
  await expect(office.rule({ code: 'TWIN', amount: 1 })).rejects.toBeRefusal(
    'receivables.rule-twin',
  );

  office.moveTo('2026-04-05');
  expect(await office.lateFees()).toEqual({ count: 0, amount: 0 });
  office.moveTo('2026-04-06');
  expect(await office.lateFees(true)).toEqual({ count: 2, amount: amount('1,306.91') });
  const runs = await Promise.all([office.lateFees(), office.lateFees()]);
  expect(runs[0].count + runs[1].count).toBe(2);
  expect(await office.unpaid(small)).toEqual([
    'Tuition 8000.00',
    'Hostel 2345.67',
    'Late fee 306.91',
  ]);

  for (const [day, count] of [
    ['2026-04-07', 1],
    ['2026-05-06', 0],
    ['2026-05-07', 1],
  ]) {
    office.moveTo(day);
    expect(await office.lateFees()).toEqual({ count, amount: count * 700 });
  }
  expect(await office.balances()).toMatchObject({ 'Fines and penalties': '-1320.91' });
  expect(await office.faults()).toEqual([]);
});

test('a plan that is kept brings no fee and no letter, and a missed instalment brings both', async () => {
  const office = await openArrearsOffice();
  const { receivables } = office;
  const payerId = await office.payer('P1');
  await office.bill(payerId, { tuition: '9,000' }, '2026-03-01');
  await office.rule({ percent: 10 });
  await office.plan(payerId, '9,000', 3, '2026-04-01');
  await office.pay(payerId, '4,000');
  const overdue = async () => (await receivables.payer({ id: payerId })).overdue;

  office.moveTo('2026-05-01');
  expect(await office.lateFees()).toMatchObject({ count: 0 });
  expect(await office.letters()).toMatchObject({ issued: 0 });
  await expect(receivables.issueLetter({ payerId, dueOn: '2026-06-01' })).rejects.toBeRefusal(
    'receivables.nothing-overdue',
  );

  office.moveTo('2026-05-07');
  expect(await office.lateFees()).toEqual({ count: 1, amount: amount('200') });
  expect(await office.letters()).toMatchObject({ issued: 1 });
  expect(await office.report('demand-letters')).toMatchObject([{ demanded: '2000.00' }]);
  office.moveTo('2026-05-08');
  expect(await overdue()).toBe(amount('2,200'));
  expect(await office.report('instalment-plans')).toMatchObject([
    { amount: '9000.00', unpaid: '5000.00', ends_on: '2026-06-01' },
  ]);

  await office.plan(payerId, '5,200', 2, '2026-06-01');
  expect(await overdue()).toBe(0);
  await receivables.endPlan({ id: payerId, reason: 'Broken' });
  expect(await overdue()).toBe(amount('5,200'));
  await expect(receivables.endPlan({ id: payerId, reason: 'Again' })).rejects.toBeRefusal(
    'receivables.no-plan',
  );
});

test('letters use the wording of their day, keep names as text, and are not sent twice', async () => {
  const office = await openArrearsOffice();
  const reword = (version, wording) =>
    office.api.settings.save({ name: 'demand-letter', version, values: { wording } });
  await office.bill(
    await office.payer('P1', 'Zoë {balance} $& O’Neil'),
    { tuition: '1,200' },
    '2026-03-01',
  );
  await office.bill(await office.payer('P2'), { tuition: '3,400' }, '2026-03-09');
  await office.bill(await office.payer('P3'), { tuition: '99' }, '2026-03-01');
  await office.bill(await office.payer('P4'), { tuition: '5,000' }, '2026-03-10');
  await expect(reword(0, 'Pay {amount}')).rejects.toBeRefusal('document.unknown-token');
  await reword(0, 'Dear {name}, pay {overdue} by {pay-by}.');

  const run = { least: amount('100') };
  const { runId, issued } = await office.letters(run);
  expect(issued).toBe(2);
  expect(await office.letters(run)).toMatchObject({ issued: 0 });
  await reword(1, 'Final notice');

  const pages = textOfPdf(await office.receivables.lettersPdf({ by: 'runId', id: runId })).split(
    '\f',
  );
  expect(pages[0]).toContain('Dear Zoë {balance} $& O’Neil, pay KES 1,200.00 by 01/12/2026.');
  expect(pages[1]).toMatch(/DL\/2026\/00002[^]*pay KES 3,400\.00/);

  office.moveTo('2026-03-24');
  const rivals = await Promise.all([office.letters(run), office.letters(run)]);
  expect(rivals[0].issued + rivals[1].issued).toBe(3);
  expect(await office.faults()).toEqual([]);
});
