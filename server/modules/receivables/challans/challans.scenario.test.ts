import { expect, test } from 'vitest';
import { amount } from '#server/testing/office.ts';
import { barcodesOfPdf, textOfPdf } from '#server/testing/pdf.ts';
import { keyOf } from '#shared/search-words.ts';
import { payerChanges, stampPayerChanges } from '../index.ts';
import { openAccountsOffice } from '../testing/accounts-office.ts';

test('a challan’s barcode gives a till the payer and the amount, until it is cancelled', async () => {
  const office = await openAccountsOffice();
  const { receivables, settings } = office.api;
  const campusId = await office.add('campuses', { code: 'TOWN', name: 'Town' });
  const payerId = await office.payer('P1', 'Amina Njeri', campusId);
  await office.bill(payerId, { tuition: '20,000', hostel: '5,000' });
  const slip = { payerId, amount: amount('26,000'), dueOn: '2026-03-24' };
  async function keysAtTill() {
    await stampPayerChanges(office.platform);
    return (await office.run((work) => payerChanges(work, campusId, null))).payers[0].keys;
  }

  await expect(receivables.issueChallan(slip)).rejects.toBeRefusal('receivables.no-bank');
  await settings.save({
    name: 'challan',
    version: 0,
    values: { bank: 'Hill Bank', accountNumber: '0012345' },
  });
  const challan = await receivables.issueChallan(slip);
  const pdf = await receivables.challanPdf(challan);

  const text = textOfPdf(pdf);
  expect(text.trim()).not.toContain('\f');
  expect(text).toMatch(/Bank’s copy.*Institution’s copy.*Payer’s copy/);
  for (const line of [
    'Amina Njeri',
    '0012345',
    'Hostel 5,000.00',
    'Payment in advance 1,000.00',
    'Total 26,000.00',
  ])
    expect(text.split(line)).toHaveLength(4);
  const [scanned] = barcodesOfPdf(pdf);
  expect(scanned).toBe('CH26000001');
  expect(await keysAtTill()).toMatchObject([
    { scan: keyOf(scanned), kind: 'challan', amount: slip.amount, blocked: false },
  ]);

  const elsewhere = await office.as('bursar', {
    campusId: await office.add('campuses', { code: 'HILL', name: 'Hill' }),
  });
  await expect(elsewhere.receivables.challanPdf(challan)).rejects.toBeRefusal(
    'access.other-campus',
  );
  await expect(elsewhere.receivables.cancelChallan(challan)).rejects.toBeRefusal(
    'access.other-campus',
  );

  await receivables.cancelChallan(challan);
  expect(await keysAtTill()).toMatchObject([
    { label: 'Cancelled challan CH26000001', amount: null, blocked: false },
  ]);
  await expect(receivables.challanPdf(challan)).rejects.toBeRefusal('receivables.cancelled');
  expect(await office.report('challans')).toMatchObject([
    { number: 'CH26000001', cancelled: true },
  ]);
  expect(await office.faults()).toEqual([]);
});
