import { expect, test } from 'vitest';
import { amount } from '#server/testing/office.ts';
import { textOfPdf } from '#server/testing/pdf.ts';
import { openAccountsOffice } from '../testing/accounts-office.ts';

async function openQuarter() {
  const office = await openAccountsOffice();
  const [debtor, saver] = [await office.payer('P1', 'Amina'), await office.payer('P2', 'Brian')];
  const invoice = await office.bill(debtor, { tuition: '20,000', hostel: '5,000' });
  await office.pay(saver, '700');
  office.moveTo('2026-04-15');
  await office.pay(debtor, '12,000');
  await office.bill(debtor, { hostel: '400' }, '2026-06-30');
  office.moveTo('2026-05-20');
  await office.credit(invoice.id, { tuition: '9,000' });
  await office.bill(saver, { tuition: '200' }, '2026-06-30');
  office.moveTo('2026-07-01');
  return { office, debtor };
}

test('ageing tells any day as it was, and totals the control account', async () => {
  const { office } = await openQuarter();
  const bands = async (to) =>
    (await office.report('ageing', { to })).map((row) =>
      Object.entries(row)
        .filter(([key, value]) => !['name', 'balance'].includes(key) && value !== '0.00')
        .map(([key, value]) => (key === 'account' ? value : `${key} ${value}`))
        .join(', '),
    );

  expect(await bands('2026-03-31')).toEqual(['P1, not_due 25000.00', 'P2, in_credit -700.00']);
  expect((await bands('2026-04-01'))[0]).toBe('P1, to_thirty 25000.00');
  expect((await bands('2026-04-30'))[0]).toBe('P1, not_due 400.00, to_thirty 13000.00');
  expect((await bands('2026-05-01'))[0]).toBe('P1, not_due 400.00, to_sixty 13000.00');
  expect((await bands('2026-06-29'))[0]).toBe('P1, not_due 400.00, to_ninety 4000.00');
  expect(await bands('2026-07-01')).toEqual([
    'P1, to_thirty 400.00, older 4000.00',
    'P2, in_credit -500.00',
  ]);

  for (const to of ['2026-03-10', '2026-04-15', '2026-05-19', '2026-07-01']) {
    const { totals } = await office.api.reports.summary({ name: 'ageing', parameters: { to } });
    const control = (await office.report('trial-balance', { to })).find(
      (row) => row.account === '120100',
    );
    expect(totals.balance).toBe(amount(control.debit));
  }
});

test('balances by vote head follow payments and credits as at a day, down to the payer', async () => {
  const { office } = await openQuarter();
  expect(await office.report('balances-by-vote-head', { to: '2026-04-15' })).toEqual([
    {
      vote_head: 'Tuition',
      billed: '20000.00',
      relieved: '0.00',
      paid: '12000.00',
      unpaid: '8000.00',
    },
    { vote_head: 'Hostel', billed: '5400.00', relieved: '0.00', paid: '0.00', unpaid: '5400.00' },
  ]);
  expect(await office.report('vote-head-by-payer', { voteHead: 'TUITION' })).toMatchObject([
    { account: 'P1', billed: '20000.00', relieved: '9000.00', paid: '11000.00', unpaid: '0.00' },
    { account: 'P2', billed: '200.00', paid: '200.00' },
  ]);
  expect(await office.report('payer-balances', { standing: 'in-credit' })).toMatchObject([
    { account: 'P2', balance: '-500.00' },
  ]);
});

test('a statement from a date carries the balance forward, on screen and on paper', async () => {
  const { office, debtor } = await openQuarter();
  const from = '2026-04-01';
  const rows = await office.report('statement', { payer: debtor, from });
  expect(rows.map(({ debit, credit, balance }) => [debit, credit, balance])).toEqual([
    [null, '12000.00', '13000.00'],
    ['400.00', null, '13400.00'],
    [null, '9000.00', '4400.00'],
  ]);

  const text = textOfPdf(await office.api.receivables.statementPdf({ payerId: debtor, from }));
  expect(text).toMatch(/Test College[^]*Amina[^]*Balance brought forward 25,000\.00/);
  expect(text).toMatch(/Total 400\.00 21,000\.00 4,400\.00[^]*Overdue 4,400\.00/);
});
