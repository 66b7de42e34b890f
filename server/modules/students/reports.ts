import { sql, type RawBuilder } from 'kysely';
import { GENDERS } from '#modules/people/index.ts';
import { countRows } from '#platform/database/queries.ts';
import { defineReport, when } from '#platform/reports/report.ts';
import { isSelected, selection } from './selection.ts';
import { STATUSES } from './tables.ts';

export const studentsReport = defineReport({
  name: 'students',
  title: 'students.list',
  description: 'students.list-about',
  group: 'menu.registry',
  permission: 'students.view',
  empty: 'students.none',
  parameters: {
    programme: { type: 'pick', label: 'record.programme', lookup: 'programmes' },
    ...selection,
    status: {
      type: 'choice',
      label: 'field.status',
      choices: STATUSES,
      labelPrefix: 'student-status.',
    },
    gender: { type: 'choice', label: 'field.gender', choices: GENDERS, labelPrefix: 'gender.' },
  },
  columns: {
    number: { label: 'field.number', type: 'text', link: '/student/{id}', width: 136 },
    name: { label: 'field.name', type: 'text', grow: 1 },
    programme: { label: 'record.programme', type: 'text', width: 100 },
    birthDate: { label: 'field.birth-date', type: 'day', width: 98 },
    gender: { label: 'field.gender', type: 'choice', labelPrefix: 'gender.', width: 78 },
    phone: { label: 'field.phone', type: 'text', width: 116 },
    nationalId: { label: 'field.national-id', type: 'text', width: 116 },
    campus: { label: 'record.campus', type: 'text', width: 82 },
    intake: { label: 'record.intake', type: 'text', width: 90 },
    status: { label: 'field.status', type: 'choice', labelPrefix: 'student-status.', width: 72 },
  },
  order: ['number'],
  customFields: { person: 'personId', student: 'id' },
  query: (work, parameters) =>
    work.db
      .selectFrom('students')
      .innerJoin('people', 'people.id', 'students.personId')
      .innerJoin('programmes', 'programmes.id', 'students.programmeId')
      .innerJoin('campuses', 'campuses.id', 'students.campusId')
      .leftJoin('intakes', 'intakes.id', 'students.intakeId')
      .select([
        'students.id',
        'students.personId',
        'students.number',
        'people.name',
        'programmes.code as programme',
        'people.birthDate',
        'people.gender',
        'people.phone',
        'people.nationalId',
        'campuses.code as campus',
        'intakes.code as intake',
        'students.status',
      ])
      .where(isSelected(work, parameters))
      .where(when(parameters.programme, 'students.programmeId'))
      .where(when(parameters.status, 'students.status'))
      .where(when(parameters.gender, 'people.gender')),
});

const ACTIVE =
  '/students?programme={id}&intake={intake}&campus={campus}&sponsorType={sponsorType}&status=active';

function countOf(gender: (typeof GENDERS)[number]): RawBuilder<number> {
  return sql`count(case when people.gender = ${gender} then 1 end)`;
}

export const enrolmentReport = defineReport({
  name: 'enrolment',
  title: 'students.enrolment',
  description: 'students.enrolment-about',
  group: 'menu.registry',
  permission: 'students.view',
  empty: 'students.none',
  parameters: selection,
  columns: {
    programme: { label: 'record.programme', type: 'text' },
    name: { label: 'field.name', type: 'text', grow: 4 },
    female: {
      label: 'gender.female',
      type: 'integer',
      total: true,
      link: `${ACTIVE}&gender=female`,
    },
    male: { label: 'gender.male', type: 'integer', total: true, link: `${ACTIVE}&gender=male` },
    students: { label: 'students.list', type: 'integer', total: true, link: ACTIVE },
  },
  order: ['programme'],
  chart: { type: 'bar', category: 'programme', values: ['students', 'female', 'male'] },
  query: (work, parameters) =>
    work.db
      .selectFrom('students')
      .innerJoin('people', 'people.id', 'students.personId')
      .innerJoin('programmes', 'programmes.id', 'students.programmeId')
      .select([
        'programmes.id',
        'programmes.code as programme',
        'programmes.name',
        countOf('female').as('female'),
        countOf('male').as('male'),
        countRows().as('students'),
      ])
      .where('students.status', '=', 'active')
      .where(isSelected(work, parameters))
      .groupBy(['programmes.id', 'programmes.code', 'programmes.name']),
});

export const cardsReport = defineReport({
  name: 'student-cards',
  title: 'students.card-register',
  description: 'students.card-register-about',
  group: 'menu.registry',
  permission: 'students.view',
  empty: 'students.no-cards-yet',
  parameters: { ...selection, blocked: { type: 'flag', label: 'students.blocked-only' } },
  columns: {
    serial: { label: 'field.serial', type: 'text' },
    kind: { label: 'field.kind', type: 'choice', labelPrefix: 'card-kind.' },
    number: { label: 'record.student', type: 'text', link: '/student/{id}' },
    name: { label: 'field.name', type: 'text', grow: 2 },
    issuedOn: { label: 'field.issued-on', type: 'day' },
    blockedOn: { label: 'field.blocked-on', type: 'day' },
    reason: { label: 'field.reason', type: 'text', grow: 2 },
  },
  order: ['number', 'serial'],
  query: (work, parameters) =>
    work.db
      .selectFrom('cards')
      .innerJoin('students', 'students.id', 'cards.holderId')
      .innerJoin('people', 'people.id', 'cards.personId')
      .select(['students.id', 'students.number', 'people.name'])
      .select(['cards.serial', 'cards.kind', 'cards.issuedOn', 'cards.blockedOn', 'cards.reason'])
      .where(isSelected(work, parameters))
      .$if(parameters.blocked, (cards) => cards.where('cards.blockedOn', 'is not', null)),
});
