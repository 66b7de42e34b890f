import { expect, test } from 'vitest';
import { amount } from '#server/testing/office.ts';
import { textOfPdf } from '#server/testing/pdf.ts';
import { openCollege } from '../testing/college.ts';

test('a term is invoiced once, however often and however many run it at the same moment', async () => {
  const college = await openCollege();
  await college.structure('ICT', { programmeId: college.ict }, { tuition: '1,000', hostel: '50' });
  const students = [];
  for (let count = 0; count < 53; count += 1) students.push(await college.admit());
  const lawyer = await college.admit({ programmeId: college.law });
  const nextYear = await college.add('intakes', {
    code: 'Y27',
    name: 'Y27',
    startsOn: '2027-01-04',
  });
  const early = await college.admit({ intakeId: nextYear });
  await college.invoice(students[0].id);

  expect(await college.invoiceAll({ preview: true })).toEqual({
    students: { due: 52, invoiced: 1, 'no-structure': 1, 'nothing-due': 0 },
    amount: amount('54,600'),
    sponsored: 0,
  });
  expect(await college.fees.overview()).toMatchObject({ notInvoiced: 53, owing: amount('1,050') });
  const runs = await Promise.all([college.invoiceAll(), college.invoiceAll()]);
  expect(runs[0].students.due + runs[1].students.due).toBe(52);
  expect((await college.invoiceAll()).students).toMatchObject({ due: 0, invoiced: 53 });

  await expect(college.invoice(students[1].id)).rejects.toBeRefusal('fees.student-invoiced');
  await expect(college.invoice(lawyer.id)).rejects.toBeRefusal('fees.student-no-structure');
  await expect(college.invoice(early.id)).rejects.toBeRefusal('fees.not-billable');
  await expect(college.invoiceAll({ dueOn: '2026-03-09' })).rejects.toBeRefusal('fees.due-in-past');
  expect(
    await college.report('term-invoicing', { term: 'T1', status: 'no-structure' }),
  ).toMatchObject([{ number: lawyer.number }]);
  expect(await college.balances()).toEqual({
    'Receivables control': '55650.00',
    Fees: '-53000.00',
    'Other income': '-2650.00',
  });
  expect(await college.faults()).toEqual([]);
});

test('a deposit is billed once and a yearly fee once a year, and a prepayment is used', async () => {
  const college = await openCollege();
  await college.structure(
    'All',
    {},
    { tuition: '1,000', hostel: ['300', 'year'], caution: ['200', 'once'] },
  );
  const { id, payerId } = await college.admit();
  await college.pay(payerId, '1,600');

  await college.invoice(id);
  const [second] = await college.invoice(id, college.second);
  expect(await college.unpaid(payerId)).toEqual(['Tuition 900.00']);
  expect(textOfPdf(await college.api.receivables.documentPdf(second))).toMatch(
    /Invoice INV\/2026\/000002[^]*Fees, T2[^]*Total 1,000\.00[^]*To pay 900\.00/,
  );

  await college.run(({ db }) => db.updateTable('students').set({ yearOfStudy: 2 }).execute());
  const dates = { startsOn: '2027-01-04', endsOn: '2027-04-02' };
  await college.invoice(id, await college.add('terms', { code: 'T3', name: 'T3', ...dates }));
  expect(await college.unpaid(payerId)).toEqual([
    'Tuition 900.00',
    'Tuition 1000.00',
    'Hostel 300.00',
  ]);
});

test('balances by programme set cancellations against what they undid', async () => {
  const college = await openCollege();
  const { receivables } = college.api;
  await college.structure('All', {}, { tuition: '1,000' });
  const [first, second] = [await college.admit(), await college.admit()];
  await college.admit({ programmeId: college.law });
  await college.invoiceAll();
  const award = { payerId: first.payerId, kind: 'bursary', reason: 'Need' };
  await receivables.award({ ...award, amount: amount('300') });
  const { id } = await receivables.award({ ...award, amount: amount('50') });
  await receivables.cancelAward({ id, reason: 'Twice' });
  await college.pay(second.payerId, '1,500');
  await receivables.refund({
    payerId: second.payerId,
    amount: amount('100'),
    reason: 'Asked',
    paidFrom: 'bank',
    reference: '1',
  });

  expect(await college.report('balances-by-programme')).toMatchObject([
    {
      code: 'ICT',
      billed: '2000.00',
      relieved: '300.00',
      paid: '1400.00',
      owing: '700.00',
      in_credit: '400.00',
    },
    { code: 'LAW', billed: '1000.00', paid: '0.00', owing: '1000.00' },
  ]);
  expect(await college.report('student-balances', { programme: 'ICT' })).toMatchObject([
    { number: first.number, owing: '700.00' },
    { number: second.number, in_credit: '400.00' },
  ]);
});

test('a campus’s bursar invoices and sees her own students, and sets no college-wide fees', async () => {
  const college = await openCollege();
  const campusId = await college.add('campuses', { code: 'TOWN', name: 'Town' });
  const hill = await college.add('campuses', { code: 'HILL', name: 'Hill' });
  const sponsorId = await college.sponsor('COUNTY');
  await college.fees.saveShare({ sponsorId, percent: 50 });
  const structureId = await college.structure('All', {}, { tuition: '1,000' });
  const near = await college.admit({ campusId, sponsorId });
  const far = await college.admit({ campusId: hill, sponsorId });
  const bursar = await college.as('bursar', { campusId });

  expect((await college.invoiceAll({}, bursar)).students.due).toBe(1);
  const [, sponsored] = await college.invoice(far.id);
  for (const attempt of [
    () =>
      bursar.fees.invoiceStudent({
        studentId: far.id,
        termId: college.second,
        dueOn: '2026-06-01',
      }),
    () => bursar.fees.student({ id: far.id }),
    () => bursar.fees.saveShare({ sponsorId, studentId: far.id, percent: 1 }),
    () => bursar.receivables.reverseInvoice({ id: sponsored.id, reason: 'Why' }),
  ])
    await expect(attempt()).rejects.toBeRefusal('access.other-campus');
  await expect(
    bursar.fees.copyStructures({
      from: { structureId },
      toIntakeId: college.fresh,
      raiseBasisPoints: 0,
    }),
  ).rejects.toBeRefusal('access.every-campus');

  for (const name of ['term-invoicing', 'student-balances', 'sponsored-students']) {
    const rows = await bursar.reports.rows({ name, parameters: { term: 'T1' } });
    expect(rows.map((row) => row.number)).toEqual([near.number]);
  }
});
