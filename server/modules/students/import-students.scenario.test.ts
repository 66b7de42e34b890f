import { expect, test } from 'vitest';
import { loadImport, tryImport } from '#server/testing/imports.ts';
import { openRegistry } from './testing/registry.ts';

const lines = (...rows) => rows.join('\n');

test('a list loads with its identifiers as text, and its own numbers are stepped over', async () => {
  const registry = await openRegistry();
  await loadImport(
    registry,
    'students',
    lines(
      'Adm No,Full Name,Course,DOB,Sex,Mobile,ID No,Campus,Guardian',
      ',Amina Kamau,ict,23/04/2006,F,0712000001,00456789,,Mary Kamau',
      'ICT/0001/2026,Brian Otieno,ICT,,male,,,MAIN,',
      '00123,น้ำฝน ศรีสุข,Diploma in Law,2005-12-01,หญิง,+66812345678,1100400123456,,',
    ),
    { options: { campus: 'TOWN' } },
  );
  const rows = await registry.report('students');
  expect(rows.map((row) => Object.values(row).slice(0, 8))).toEqual([
    ['00123', 'น้ำฝน ศรีสุข', 'LAW', '2005-12-01', 'female', '+66812345678', '1100400123456', 'TOWN'],
    ['ICT/0001/2026', 'Brian Otieno', 'ICT', null, 'male', null, null, 'MAIN'],
    [
      'ICT/0002/2026',
      'Amina Kamau',
      'ICT',
      '2006-04-23',
      'female',
      '0712000001',
      '00456789',
      'TOWN',
    ],
  ]);
  expect(Object.keys(rows[0]).slice(0, 7).join()).toBe(
    'number,name,programme,birth_date,gender,phone,national_id',
  );
  const amina = await registry.students.findByScan({ read: 'ICT/0002/2026' });
  expect((await registry.students.get(amina)).guardians).toMatchObject([{ name: 'Mary Kamau' }]);
  expect(await registry.report('enrolment')).toMatchObject([
    { programme: 'ICT', female: '1', male: '1', students: '2' },
    { programme: 'LAW', female: '1', male: '0', students: '1' },
  ]);
  expect(await registry.faults()).toEqual([]);
});

test('every repeat and fault is named by row and column, and nothing loads', async () => {
  const registry = await openRegistry();
  await registry.admit({ name: 'Old Hand', nationalId: '111' }, { number: 'S1' });
  const { faults, problems } = await tryImport(
    registry,
    'students',
    lines(
      'number,name,programme,national_id,birth_date,year_of_study,email',
      'S2,Fine,ICT,222,,,',
      's2,Same Number,ICT,,,,',
      ',Same Id,ICT,2-22,,,',
      'S1,Number On Record,ICT,,,,',
      ',Id On Record,ICT,111,,,',
      ',No Programme,MED,,,,',
      ',Unborn,ICT,,2030-01-01,,',
      ',Overstayer,ICT,,,4,',
      ',No Mail,ICT,,,,nobody',
      ',Rounded,ICT,1.1E+12,,,',
    ),
  );
  expect(faults).toEqual([
    [3, 'number', 'record.repeated'],
    [4, 'nationalId', 'record.repeated'],
    [5, 'number', 'record.duplicate'],
    [6, 'nationalId', 'people.national-id-taken'],
    [7, 'programme', 'lookup.unknown'],
    [8, 'birthDate', 'people.not-born'],
    [9, 'yearOfStudy', 'students.year-too-high'],
    [10, 'email', 'people.not-email'],
    [11, 'nationalId', 'import.digits-lost'],
  ]);
  expect(problems[0].message).toBe('S2 is also on row 2.');
  expect(await registry.report('students')).toHaveLength(1);
  expect((await registry.admit('Next')).number).toBe('ICT/0001/2026');
});

test('look-alikes load with a warning that names the other student or row', async () => {
  const registry = await openRegistry();
  await registry.admit({ name: 'Amina Kamau', birthDate: '2006-04-23' });
  const { warnings } = await loadImport(
    registry,
    'students',
    lines(
      'name,programme,birth_date,phone',
      'KAMAU Amina,LAW,2006-04-23,',
      'Amina Kamau,ICT,2001-01-01,',
      'Juma Ali,ICT,,0712000001',
      'Ali Juma,LAW,,+254712000001',
      'Amina Kamau,ICT,,',
    ),
  );
  expect(warnings.map(({ row, message }) => [row, message.split('. ')[0]])).toEqual([
    [2, 'Same name and birth date as student ICT/0001/2026'],
    [5, 'Same name and phone as row 4'],
    [6, 'Same name and programme as student ICT/0001/2026'],
  ]);
  expect(await registry.report('students')).toHaveLength(6);
});
