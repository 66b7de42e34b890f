import { expect, onTestFinished, test } from 'vitest';
import { openPayPoint, textOf } from '#main/station/testing/pay-point.ts';
import { openRegistry } from '#modules/students/testing/registry.ts';
import { loadImport, tryImport } from '#server/testing/imports.ts';
import { amount } from '#server/testing/office.ts';
import { textOfPdf } from '#server/testing/pdf.ts';
import { adoptLabels } from '#shared/texts/index.ts';

async function openCustomised() {
  const office = await openRegistry();
  const older = await office.admit('Older');
  const field = (code: string, name: string, more: object) =>
    office.add('custom-fields', { code, name, owner: 'student', ...more });
  const county = await field('home_county', 'Home county', {
    owner: 'person',
    type: 'choice',
    choices: 'Nyeri\nKisumu\nMurang’a',
    required: true,
  });
  await field('INDEX_1', 'Exam Id', {});
  await field('MARKS', 'Marks', { type: 'integer' });
  await field('STIPEND', 'Stipend', { type: 'money' });
  await field('VISA', 'Visa ends', { type: 'day' });
  await field('BOARDER', 'Boarder', { type: 'flag' });
  const change = async (id: string, changes: object) => {
    const { version, values } = await office.api.lists.get({ list: 'custom-fields', id });
    return office.api.lists.edit({
      list: 'custom-fields',
      id,
      version,
      values: { ...values, ...changes },
    });
  };
  return { ...office, older, county, field, change };
}

test('an institution’s own fields are kept, checked, audited and versioned like any other', async () => {
  const office = await openCustomised();
  await expect(office.admit('Amina')).rejects.toBeRefusal(
    'input.choose',
    'custom.customHomeCounty',
  );
  await expect(
    office.admit('Amina', { custom: { customHomeCounty: 'Nyeri', customTypo: 1 } }),
  ).rejects.toBeRefusal('customising.unknown-field');
  const custom = {
    customHomeCounty: 'Nyeri',
    customIndex_1: '00123',
    customMarks: 0,
    customStipend: amount('1,500.50'),
    customVisa: '2027-01-31',
    customBoarder: true,
  };
  const { id } = await office.admit('Amina', { custom });
  const page = await office.students.get({ id });
  expect(page.custom).toEqual(custom);

  await office.change(office.county, { choices: 'Kisumu' });
  await office.edit(id, {
    custom: { ...custom, customIndex_1: '00124', customStipend: null, customBoarder: false },
  });
  await office.edit(office.older.id, { yearOfStudy: 2 });
  expect(
    (await office.api.audit.history({ kind: 'student', id })).map(({ changes }) => changes),
  ).toContainEqual([
    { field: 'Boarder', before: 'Yes', after: 'No' },
    { field: 'Exam Id', before: '00123', after: '00124' },
    { field: 'Stipend', before: '1,500.50', after: '' },
  ]);
  await expect(
    office.edit(id, { version: page.version, custom: { customMarks: 5 } }),
  ).rejects.toBeRefusal('record.changed');

  const again = await office.admit('Amina', { personId: page.personId, programmeId: office.law });
  expect((await office.students.get(again)).custom).toMatchObject({
    customHomeCounty: 'Nyeri',
    customMarks: null,
  });

  await expect(office.change(office.county, { type: 'text', choices: null })).rejects.toBeRefusal(
    'customising.filled-in',
    'type',
  );
  await expect(office.field('A"; DROP', 'Bad', {})).rejects.toBeRefusal(
    'customising.code-characters',
    'code',
  );
  await expect(office.field('OTHER', 'MARKS', {})).rejects.toBeRefusal('record.duplicate', 'name');
  await office.change(office.county, { active: false });
  expect((await office.students.get({ id })).custom).not.toHaveProperty('customHomeCounty');
  await office.change(office.county, { active: true });
  expect((await office.students.get({ id })).custom.customHomeCounty).toBe('Nyeri');
});

test('they load from a file, and sort, filter and export in the list', async () => {
  const office = await openCustomised();
  const bad = await tryImport(
    office,
    'students',
    'name,programme,Home County,marks\nA,ICT,Mars,1\nB,ICT,,x',
  );
  expect(bad.faults).toEqual([
    [2, 'customHomeCounty', 'import.not-choice'],
    [3, 'customHomeCounty', expect.any(String)],
    [3, 'customMarks', expect.any(String)],
  ]);
  await loadImport(
    office,
    'students',
    "name,programme,HOME COUNTY,Exam Id,custom_marks,stipend,visa ends,boarder\nA,ICT,murang'a,007,9,1500.5,31/01/2027,yes\nB,ICT,Kisumu,=1+1,10,,,",
  );
  expect((await office.report('students')).slice(0, 2)).toMatchObject([
    { name: 'Older', custom_home_county: null, custom_boarder: false },
    {
      name: 'A',
      custom_home_county: 'Murang’a',
      custom_index_1: '007',
      custom_marks: '9',
      custom_stipend: '1500.50',
      custom_visa: '2027-01-31',
      custom_boarder: true,
    },
  ]);
  const names = async (request: object) =>
    (await office.api.reports.rows({ name: 'students', ...request })).map(({ name }) => name);
  expect(await names({ sort: '-customMarks', filters: { customMarks: '>0' } })).toEqual(['B', 'A']);
  expect(await names({ search: 'kisumu' })).toEqual(['B']);
  expect(await names({ filters: { customBoarder: 'no' } })).toEqual(['Older', 'B']);
  const csv = await office.api.reports.export({ name: 'students', format: 'csv' });
  expect(Buffer.from(csv.base64, 'base64').toString()).toContain("'=1+1");
  expect(textOfPdf(await office.api.reports.export({ name: 'students', format: 'pdf' }))).toContain(
    'Kisumu',
  );
  const template = await office.api.imports.template({ kind: 'students', format: 'csv' });
  expect(Buffer.from(template.base64, 'base64').toString()).toContain('custom_home_county');
});

test('a renamed label reaches reports and an offline till’s receipts, and leaves files’ columns alone', async () => {
  onTestFinished(() => adoptLabels({}));
  const point = await openPayPoint();
  const office = await openRegistry(point.office);
  const { renameLabel } = office.api.customising;
  await renameLabel({ standard: 'Birth date', renamed: 'Born {{on}}' });
  await renameLabel({ standard: 'Cashier', renamed: 'Served by' });
  await expect(renameLabel({ standard: 'CANCELLED', renamed: 'PAID' })).rejects.toBeRefusal(
    'record.missing',
    'standard',
  );

  for (const header of ['Born {{on}}', 'Birth date'])
    await loadImport(office, 'students', `name,programme,${header}\nAmina,ICT,2006-04-23`);
  expect(await office.report('students')).toMatchObject([
    { birth_date: '2006-04-23' },
    { birth_date: '2006-04-23' },
  ]);
  const table = async () =>
    Buffer.from(
      (await office.api.reports.export({ name: 'students', format: 'table' })).base64,
      'base64',
    ).toString();
  expect(await table()).toContain('Born {{on}}');
  await renameLabel({ standard: 'Birth date', renamed: '' });
  expect(await table()).toContain('Birth date');

  const payerId = await point.student('S1');
  const desk = await point.openDesk();
  desk.unplug();
  adoptLabels({});
  expect(textOf((await desk.pay(payerId, '100')).slip)).toContain('Served by');
});
