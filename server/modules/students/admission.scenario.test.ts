import { expect, test } from 'vitest';
import { openRegistry, portrait } from './testing/registry.ts';

const AMINA = {
  name: 'Amina Zoë Kamau',
  birthDate: '2006-04-23',
  phone: '0712 345 678',
  nationalId: '0123-4567',
};

test('a student is admitted with her photo, guardian and sponsor, or not at all', async () => {
  const registry = await openRegistry();
  const sponsorId = await registry.add('sponsors', { code: 'FUND', name: 'County Fund' });
  const closed = await registry.add('programmes', { code: 'OLD', name: 'Typing', active: false });
  const whole = { sponsorId, photo: portrait(), guardians: [{ name: 'Mary Kamau' }] };
  const refused = (person, more = {}) =>
    expect(registry.admit({ ...AMINA, ...person }, { ...whole, ...more })).rejects;

  await refused({}, { photo: { name: 'cv.jpg', base64: btoa('words') } }).toBeRefusal(
    'file.not-image',
  );
  await refused({ birthDate: '2026-03-11' }).toBeRefusal('people.not-born');
  await refused({ email: 'amina at home' }).toBeRefusal('people.not-email');
  await refused({}, { yearOfStudy: 4 }).toBeRefusal('students.year-too-high');
  await refused({}, { programmeId: closed }).toBeRefusal('students.retired');
  await refused({}, { number: 'fund' }).toBeRefusal('record.duplicate');

  const { id, number } = await registry.admit(AMINA, whole);
  expect(number).toBe('ICT/0001/2026');
  expect(await registry.students.get({ id })).toMatchObject({
    person: AMINA,
    campus: 'Main Campus',
    sponsor: 'County Fund',
    guardians: [{ name: 'Mary Kamau' }],
    photoUrl: expect.stringMatching(/^data:image\/jpeg/),
  });
  expect(
    await registry.run(({ db }) => db.selectFrom('people').select('id').execute()),
  ).toHaveLength(1);
  expect(await registry.faults()).toEqual([]);
});

test('a look-alike is named and may be admitted, and a national ID is one person’s', async () => {
  const registry = await openRegistry();
  await registry.admit(AMINA);
  const likeness = async (typed) =>
    (await registry.students.duplicates(typed)).map((match) => match.likeness);

  expect(await likeness({ name: 'KAMAU, amina zoe', birthDate: '2006-04-23' })).toEqual([
    'birth-date',
  ]);
  expect(await likeness({ name: 'Zoe Amina Kamau', phone: '+254712345678' })).toEqual(['phone']);
  expect(await likeness({ name: '', nationalId: '0123 4567' })).toEqual(['national-id']);
  expect(await likeness(AMINA)).toEqual(['national-id']);
  expect(await likeness({ name: AMINA.name, birthDate: '2005-01-01' })).toEqual([]);
  expect(await likeness({ ...AMINA, name: 'Asha Zoë Kamau', nationalId: null })).toEqual([]);

  expect((await registry.admit({ ...AMINA, nationalId: null })).number).toBe('ICT/0002/2026');
  await expect(registry.admit({ name: 'Other', nationalId: '01234567' })).rejects.toBeRefusal(
    'people.national-id-taken',
  );
});

test('of clerks who admit at one moment, one gets each national ID and none shares a number', async () => {
  const registry = await openRegistry();
  const outcomes = await Promise.allSettled(
    ['7', '7', '7', '8', '9'].map((nationalId) => registry.admit({ name: 'Juma', nationalId })),
  );
  const refusals = outcomes.flatMap((outcome) =>
    outcome.status === 'rejected' ? [outcome.reason] : [],
  );
  expect(refusals).toHaveLength(2);
  for (const refusal of refusals) expect(refusal).toBeRefusal('people.national-id-taken');
  expect((await registry.report('students')).map(({ number }) => number)).toEqual([
    'ICT/0001/2026',
    'ICT/0002/2026',
    'ICT/0003/2026',
  ]);
});

test('one person takes a second programme, leaves the first, and is readmitted to it', async () => {
  const registry = await openRegistry();
  const { students } = registry;
  const first = await registry.admit(AMINA);
  const [{ person }] = await students.duplicates({ name: 'A Kamau', nationalId: '01234567' });
  const again = (more = {}) => registry.admit('A Kamau', { personId: person.id, ...more });

  await expect(again()).rejects.toBeRefusal('students.already-enrolled');
  const second = await again({ programmeId: registry.law });
  expect(second).toMatchObject({ number: 'LAW/0001/2026', name: AMINA.name });
  expect((await students.get(second)).otherRecords).toMatchObject([{ number: first.number }]);
  await expect(registry.edit(second.id, { programmeId: registry.ict })).rejects.toBeRefusal(
    'students.already-enrolled',
  );

  await expect(
    students.setStatus({ id: first.id, status: 'left', reason: ' ' }),
  ).rejects.toBeRefusal('input.required');
  await students.setStatus({ id: first.id, status: 'left', reason: 'Illness' });
  expect(await students.get(first)).toMatchObject({ leftOn: '2026-03-10', reason: 'Illness' });
  expect(await registry.report('enrolment')).toMatchObject([{ programme: 'LAW', students: '1' }]);
  await again();
  await expect(
    students.setStatus({ id: first.id, status: 'active', reason: 'Well' }),
  ).rejects.toBeRefusal('students.already-enrolled');
});

test('an edit reaches every payer account and the history, and never overwrites another', async () => {
  const registry = await openRegistry();
  const { id } = await registry.admit(AMINA);
  const opened = await registry.students.get({ id });
  await registry.admit(AMINA, { personId: opened.personId, programmeId: registry.law });
  const other = await registry.admit('Brian Otieno', { number: 'Z1' });

  await registry.edit(id, { person: { name: 'Amina Wafula' }, campusId: registry.town });
  await expect(
    registry.edit(id, { person: { phone: '0700' }, personVersion: opened.person.version }),
  ).rejects.toBeRefusal('record.changed');
  await expect(registry.edit(id, { yearOfStudy: 2, version: opened.version })).rejects.toBeRefusal(
    'record.changed',
  );
  await expect(registry.edit(other.id, { person: { nationalId: '01234567' } })).rejects.toBeRefusal(
    'people.national-id-taken',
  );
  await registry.api.lists.edit({
    list: 'programmes',
    id: registry.law,
    version: 1,
    values: { code: 'LAW', name: 'Legal Studies' },
  });

  const accounts = await registry.run(({ db }) =>
    db.selectFrom('payerAccounts').selectAll().orderBy('number').execute(),
  );
  expect(accounts).toMatchObject([
    { name: 'Amina Wafula', detail: 'Diploma in ICT', campusId: registry.town },
    { name: 'Amina Wafula', detail: 'Legal Studies', campusId: registry.main },
    { name: 'Brian Otieno' },
  ]);
  expect(await registry.api.lookups.search({ lookup: 'students', typed: 'wafu' })).toHaveLength(2);
  expect(
    await registry.students.duplicates({ name: 'Amina Wafula', phone: AMINA.phone }),
  ).toHaveLength(1);

  await registry.students.saveGuardian({ id, guardian: { name: 'Mary' } });
  const [existing] = (await registry.students.get({ id })).guardians;
  await registry.students.saveGuardian({ id, existing, guardian: { name: 'Mary', phone: '0711' } });
  await expect(
    registry.students.removeGuardian({ id: other.id, guardianId: existing.id }),
  ).rejects.toBeRefusal('record.missing');
  await registry.students.removeGuardian({ id, guardianId: existing.id });
  expect((await registry.students.get({ id })).guardians).toEqual([]);
  expect(await registry.history(id)).toEqual(
    expect.arrayContaining([
      'Changed Person Amina Wafula: Name',
      'Changed Student ICT/0001/2026: Campus',
      'Changed Guardian Mary: Phone',
      'Guardian removed Guardian Mary: In use',
    ]),
  );
});

test('a campus’s clerk learns only that a person is on record elsewhere', async () => {
  const registry = await openRegistry();
  const { id } = await registry.admit(AMINA);
  const { personId } = await registry.students.get({ id });
  const cardId = await registry.students.issueCard({ id });
  const clerk = await registry.as('registrar', { campusId: registry.town });
  const { students } = clerk;

  expect(await students.duplicates({ name: 'Guess', nationalId: AMINA.nationalId })).toEqual([
    { likeness: 'national-id', person: null, records: [], otherCampuses: ['Main Campus'] },
  ]);
  expect(await students.duplicates({ ...AMINA, nationalId: null })).toMatchObject([
    { person: null },
  ]);
  expect(await clerk.reports.rows({ name: 'students' })).toEqual([]);
  expect(await clerk.reports.rows({ name: 'student-cards' })).toEqual([]);
  for (const attempt of [
    () => students.get({ id }),
    () => students.letterPdf({ id }),
    () => students.setPhoto({ id, photo: null }),
    () => students.setStatus({ id, status: 'left', reason: 'x' }),
    () => students.cardPdf({ id: cardId }),
    () => students.setCardBlocked({ id: cardId, blocked: true, reason: 'x' }),
    () => students.findByScan({ read: 'ICT/0001/2026' }),
    () => registry.edit(id, { campusId: registry.town }, clerk),
    () => registry.admit('Juma', { campusId: registry.main }, clerk),
  ])
    await expect(attempt()).rejects.toBeRefusal('access.other-campus');

  const more = { personId, programmeId: registry.law };
  await expect(registry.admit({ ...AMINA, name: 'Guess' }, more, clerk)).rejects.toBeRefusal(
    'students.known-elsewhere',
  );
  expect(await students.get(await registry.admit(AMINA, more, clerk))).toMatchObject({
    campus: 'Town Campus',
    personId,
    otherRecords: [],
  });
});
