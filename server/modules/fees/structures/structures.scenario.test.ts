import { expect, test } from 'vitest';
import { amount } from '#server/testing/office.ts';
import { textOfPdf } from '#server/testing/pdf.ts';
import { openCollege } from '../testing/college.ts';

test('the most specific structure wins, and a tie is refused when it is saved', async () => {
  const college = await openCollege();
  const { ict, law, gov } = college;
  await college.structure('Anyone', {}, { tuition: '100' });
  await college.structure('ICT', { programmeId: ict }, { tuition: '200' });
  const government = () =>
    college.structure('Government', { sponsorTypeId: gov }, { tuition: '30' });

  await expect(
    college.structure('Twin', { programmeId: ict }, { tuition: '1' }),
  ).rejects.toBeRefusal('fees.structures-tie');
  await expect(
    college.structure('Slip', { programmeId: law }, { tuition: '254712345678' }),
  ).rejects.toBeRefusal('receivables.too-large');
  await expect(government()).rejects.toBeRefusal('fees.structures-tie');
  const both = await college.structure(
    'Both',
    { programmeId: ict, sponsorTypeId: gov },
    { tuition: '40' },
  );
  await government();
  await expect(college.change(both, { active: false })).rejects.toBeRefusal('fees.structures-tie');
  await college.structure(
    'Final year',
    { programmeId: law, yearOfStudy: 3, sponsorTypeId: gov },
    { tuition: '50' },
  );

  for (const [placement, tuition] of [
    [{ programmeId: law }, 100],
    [{}, 200],
    [{ programmeId: law, sponsorTypeId: gov }, 30],
    [{ sponsorTypeId: gov }, 40],
    [{ programmeId: law, sponsorTypeId: gov, yearOfStudy: 3 }, 50],
  ] as const) {
    const student = await college.admit(placement);
    await college.invoice(student.id);
    expect(await college.unpaid(student.payerId)).toEqual([`Tuition ${tuition}.00`]);
  }
  expect(await college.report('fee-structures')).toHaveLength(5);
});

test('when fees go up, an intake that was invoiced keeps its tariff', async () => {
  const college = await openCollege();
  const id = await college.structure('ICT', { programmeId: college.ict }, { tuition: '20,000' });
  const senior = await college.admit();
  await college.invoice(senior.id);

  await college.change(id, {}, { tuition: '25,000' });
  await expect(college.change(id, { programmeId: college.law })).rejects.toBeRefusal(
    'fees.criteria-fixed',
  );
  const [classmate, junior] = [
    await college.admit(),
    await college.admit({ intakeId: college.fresh }),
  ];
  await college.invoiceAll({ termId: college.second });

  expect(await college.unpaid(senior.payerId)).toEqual(['Tuition 20000.00', 'Tuition 20000.00']);
  expect(await college.unpaid(classmate.payerId)).toEqual(['Tuition 20000.00']);
  expect(await college.unpaid(junior.payerId)).toEqual(['Tuition 25000.00']);
  expect(textOfPdf(await college.fees.structurePdf({ id, intakeId: college.old }))).toMatch(
    /Y2025[^]*Tuition Every term 20,000\.00/,
  );
  expect(textOfPdf(await college.fees.structurePdf({ id }))).toContain(
    'Tuition Every term 25,000.00',
  );
});

test('a wrong tariff is put right by reversing its invoices, and copied on with a rise', async () => {
  const college = await openCollege();
  const id = await college.structure(
    'ICT Y2025',
    { intakeId: college.old },
    { tuition: '200,000' },
  );
  const student = await college.admit();
  const [invoice] = await college.invoice(student.id);
  const correct = () => college.change(id, {}, { tuition: '20,010', caution: ['2,000', 'once'] });

  await expect(correct()).rejects.toBeRefusal('fees.tariff-kept');
  await college.api.receivables.reverseInvoice({ id: invoice.id, reason: 'A zero too many' });
  await correct();
  await college.invoice(student.id);
  expect(await college.unpaid(student.payerId)).toEqual(['Caution 2000.00', 'Tuition 20010.00']);

  const copy = () =>
    college.fees.copyStructures({
      from: { intakeId: college.old },
      toIntakeId: college.fresh,
      raiseBasisPoints: 750,
    });
  const [copyId] = await copy();
  expect(await college.fees.structure({ id: copyId })).toMatchObject({
    name: 'ICT Y2026',
    lines: [{ amount: amount('21,511') }, { amount: amount('2,150'), frequency: 'once' }],
  });
  await expect(copy()).rejects.toBeRefusal('fees.structures-tie');
  expect(await college.faults()).toEqual([]);
});
