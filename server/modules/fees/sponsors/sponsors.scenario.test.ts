import fc from 'fast-check';
import { expect, test } from 'vitest';
import { amount } from '#server/testing/office.ts';
import { textOfPdf } from '#server/testing/pdf.ts';
import { openCollege } from '../testing/college.ts';
import { divideFees } from './divide-fees.ts';

test('0.01 split 95/5 goes whole to the sponsor, and no zero is posted', async () => {
  const college = await openCollege();
  const sponsorId = await college.sponsor('COUNTY');
  await college.fees.saveShare({ sponsorId, percent: 95 });
  await college.structure('Token', {}, { tuition: '0.01' });
  const student = await college.admit({ sponsorId });

  expect(await college.invoice(student.id)).toHaveLength(1);

  expect(await college.report('payer-documents')).toMatchObject([
    { account: 'COUNTY', debit: '0.01' },
  ]);
  const lines = await college.platform.database.reader
    .selectFrom('journalLines')
    .select('amount')
    .orderBy('amount')
    .execute();
  expect(lines).toEqual([{ amount: -1 }, { amount: 1 }]);
  await expect(college.invoice(student.id)).rejects.toBeRefusal('fees.student-invoiced');
});

test('sponsors are billed their shares, and reversing one invoice reverses them all', async () => {
  const college = await openCollege();
  const { fees } = college;
  const { receivables } = college.api;
  const [county, loans] = [await college.sponsor('COUNTY'), await college.sponsor('LOANS')];
  await college.structure(
    'All',
    {},
    { caution: ['2,000', 'once'], tuition: '20,000', hostel: '5,000' },
  );
  const student = await college.admit({ sponsorId: county });
  const own = { studentId: student.id, sponsorId: loans };
  await fees.saveShare({ sponsorId: county, percent: 60, capAmount: amount('10,000') });

  await expect(fees.saveShare({ ...own, percent: 41 })).rejects.toBeRefusal('fees.shares-exceed');
  await expect(fees.saveShare(own)).rejects.toBeRefusal('fees.share-empty');
  await fees.saveShare({ ...own, capAmount: amount('4,000'), voteHeadId: college.heads.hostel });
  await expect(fees.saveShare({ ...own, percent: 5 })).rejects.toBeRefusal('fees.share-exists');
  expect(
    (await fees.quoteStudent({ studentId: student.id, termId: college.first })).sponsors,
  ).toEqual([
    { name: 'COUNTY', amount: amount('10,000') },
    { name: 'LOANS', amount: amount('3,000') },
  ]);

  const invoices = await college.invoice(student.id);
  expect(await college.unpaid(student.payerId)).toEqual(['Caution 2000.00', 'Tuition 12000.00']);
  expect(await college.unpaid('COUNTY')).toEqual(['Tuition 8000.00', 'Hostel 2000.00']);
  const { payerId } = await receivables.document(invoices[1]);
  expect(textOfPdf(await receivables.statementPdf({ payerId }))).toContain(
    `${student.number} Student 1, T1 10,000.00`,
  );

  expect(await receivables.reverseInvoice({ id: invoices[1].id, reason: 'Withdrew' })).toHaveLength(
    3,
  );
  expect(await college.balances()).toEqual({});
  await fees.saveShare({ studentId: student.id, sponsorId: county, percent: 60, active: false });
  await college.invoice(student.id);
  await expect(
    receivables.reverseInvoice({ id: invoices[0].id, reason: 'Stale' }),
  ).rejects.toBeRefusal('receivables.reversed');

  expect(await college.unpaid(student.payerId)).toEqual([
    'Caution 2000.00',
    'Tuition 20000.00',
    'Hostel 1000.00',
  ]);
  expect(await college.report('sponsored-students')).toMatchObject([
    { sponsor: 'LOANS', billed: '4000.00' },
  ]);
  expect(await college.report('sponsor-shares')).toHaveLength(3);
  expect(await college.faults()).toEqual([]);

  await college.run(({ db }) => db.updateTable('termBills').set({ standing: null }).execute());
  expect(await college.faults()).toEqual([expect.stringContaining(`${student.number} for T1`)]);
});

test('any shares of any fees add up, stay under their caps and leave deposits alone', () => {
  const fee = fc.record({
    amount: fc.integer({ min: 1, max: 5_000_000 }),
    refundable: fc.boolean(),
  });
  const share = fc.record({
    percent: fc.option(fc.integer({ min: 1, max: 100 })),
    capAmount: fc.option(fc.integer({ min: 1, max: 5_000_000 })),
    voteHeadId: fc.option(fc.constantFrom('0', '1')),
  });
  fc.assert(
    fc.property(
      fc.array(fee, { minLength: 1, maxLength: 5 }),
      fc.array(share, { maxLength: 4 }),
      (drawn, terms) => {
        const fees = drawn.map((one, index) => ({ ...one, voteHeadId: String(index) }));
        const shares = terms.map((one, index) => ({ ...one, sponsorId: String(index) }));
        const lines = divideFees(fees, shares).flatMap((part) =>
          part.lines.map((line) => ({ ...part, ...line })),
        );
        const sum = (fits) => lines.filter(fits).reduce((whole, line) => whole + line.amount, 0);

        expect(lines.filter((line) => line.amount <= 0)).toEqual([]);
        expect(lines.filter((line) => line.sponsorId && fees[line.voteHeadId].refundable)).toEqual(
          [],
        );
        for (const { voteHeadId, amount: whole } of fees)
          expect(sum((line) => line.voteHeadId === voteHeadId)).toBe(whole);
        for (const { sponsorId, capAmount } of shares)
          expect(sum((line) => line.sponsorId === sponsorId)).toBeLessThanOrEqual(
            capAmount ?? Infinity,
          );
      },
    ),
  );
});
