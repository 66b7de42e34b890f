import { expect, test } from 'vitest';
import { credit, debit } from '#modules/ledger/index.ts';
import { amount, openOffice } from '#server/testing/office.ts';
import { chargePayer, creditPayer, openPayer, withdrawCredit } from './index.ts';

async function openAccount() {
  const office = await openOffice();
  const hostel = await office.add('vote-heads', {
    code: 'HOSTEL',
    name: 'Hostel',
    priority: 20,
    accountId: '410100',
  });
  const tuition = await office.add('vote-heads', {
    code: 'TUI',
    name: 'Tuition fee',
    priority: 10,
    accountId: '410100',
  });
  const payerId = await office.run((work) =>
    openPayer(work, {
      number: 'P1',
      name: 'Amina',
      kind: 'student',
      detail: null,
      ownerId: null,
      campusId: null,
    }),
  );
  const heading = { payerId, date: '2026-03-10', narration: 'Test' };
  const { reader } = office.platform.database;
  return {
    office,
    bill: (hostelAmount, tuitionAmount) =>
      office.run((work) =>
        chargePayer(work, {
          ...heading,
          kind: 'invoice',
          dueOn: '2026-03-31',
          lines: [
            { voteHeadId: hostel, amount: amount(hostelAmount) },
            { voteHeadId: tuition, amount: amount(tuitionAmount) },
          ],
        }),
      ),
    pay: (paid) =>
      office.run((work) =>
        creditPayer(work, { ...heading, kind: 'receipt', debits: [debit('bank', amount(paid))] }),
      ),
    takeBack: (creditId, taken) =>
      office.run((work) =>
        withdrawCredit(work, {
          ...heading,
          creditId,
          kind: 'bounced-cheque',
          credits: [credit('bank', amount(taken))],
        }),
      ),
    async open() {
      const charges = await reader
        .selectFrom('charges')
        .select(['description', 'open'])
        .where('open', '>', 0)
        .orderBy('description')
        .execute();
      const { balance } = await reader
        .selectFrom('payerAccounts')
        .select('balance')
        .executeTakeFirstOrThrow();
      return {
        balance: balance / 100,
        ...Object.fromEntries(charges.map((charge) => [charge.description, charge.open / 100])),
      };
    },
  };
}

test('payment follows vote-head priority, and a prepayment is used by the next invoice', async () => {
  const { office, bill, pay, open } = await openAccount();
  await bill('5,000', '20,000');

  await pay('22,000');
  expect(await open()).toEqual({ balance: 3000, Hostel: 3000 });
  await pay('4,000');
  expect(await open()).toEqual({ balance: -1000 });

  await bill('5,000', '20,000');
  expect(await open()).toEqual({ balance: 24_000, Hostel: 5000, 'Tuition fee': 19_000 });
  expect(await office.balances()).toEqual({
    'Bank, collection account': '26000.00',
    'Receivables control': '24000.00',
    Fees: '-50000.00',
  });
  expect(await office.faults()).toEqual([]);
});

test('taking back a payment reopens what it paid last, and never more than it was', async () => {
  const { office, bill, pay, takeBack, open } = await openAccount();
  await bill('5,000', '20,000');
  const payment = await pay('26,000');

  await takeBack(payment.id, '7,000');
  expect(await open()).toEqual({ balance: 6000, Hostel: 5000, 'Tuition fee': 1000 });
  await expect(takeBack(payment.id, '19,000.01')).rejects.toBeRefusal('receivables.credit-spent');
  expect(await office.faults()).toEqual([]);
});

test('payments made at the same moment each count once, under gapless numbers', async () => {
  const { office, bill, pay, open } = await openAccount();
  await bill('5,000', '20,000');

  const payments = await Promise.all(Array.from({ length: 12 }, () => pay('2,000')));

  expect(payments.map(({ number }) => Number(number.slice(-5))).toSorted((a, b) => a - b)).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12,
  ]);
  expect(await open()).toEqual({ balance: 1000, Hostel: 1000 });
  expect(await office.faults()).toEqual([]);
});
