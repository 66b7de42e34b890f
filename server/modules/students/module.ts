import { inScope } from '#platform/access/scope.ts';
import type { Module } from '#platform/module.ts';
import { matchesWords } from '#platform/search-index.ts';
import { studentSeries } from './admit-student.ts';
import { intakeList, programmeList, sponsorList, sponsorTypeList, termList } from './lists.ts';
import { migrations } from './migrations.ts';

export const studentsModule: Module = {
  name: 'students',
  optional: true,
  migrations,
  permissions: {
    'students.view': ['registrar', 'bursar', 'accountant', 'auditor'],
    'students.admit': ['registrar'],
    'students.manage': ['registrar'],
  },
  lists: [programmeList, termList, intakeList, sponsorTypeList, sponsorList],
  lookups: [
    {
      name: 'students',
      kind: 'student',
      permission: 'students.view',
      hasPage: true,
      choices: (work) =>
        work.db
          .selectFrom('students')
          .innerJoin('people', 'people.id', 'students.personId')
          .select(['students.id', 'students.number as code', 'people.name', 'students.payerId'])
          .where(inScope(work, 'students.campusId')),
      matches: (work, typed) => matchesWords(work, 'payer', 'choice.payerId', typed),
    },
  ],
  series: [studentSeries],
};
