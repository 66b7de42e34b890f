import type { SelectQueryBuilder } from 'kysely';
import { assertInScope } from '#platform/access/scope.ts';
import type { Tables } from '#platform/database/tables.ts';
import { getRecord, lockRecord, type RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import type { Day } from '#shared/dates.ts';
import { found } from '#shared/refusal.ts';

/** A student with the names of what she refers to. */
export interface StudentFacts extends RowOf<'students'> {
  name: string;
  photoFileId: string | null;
  programme: string;
  campus: string;
  intake: string | null;
  startsOn: Day | null;
  sponsorType: string | null;
  sponsor: string | null;
}

/** Students of every campus. The caller applies its scope. */
export function selectStudents(
  work: Work,
): SelectQueryBuilder<Tables & { student: StudentFacts }, 'student', StudentFacts> {
  const students = work.db
    .selectFrom('students')
    .innerJoin('people', 'people.id', 'students.personId')
    .innerJoin('programmes', 'programmes.id', 'students.programmeId')
    .innerJoin('campuses', 'campuses.id', 'students.campusId')
    .leftJoin('intakes', 'intakes.id', 'students.intakeId')
    .leftJoin('sponsorTypes', 'sponsorTypes.id', 'students.sponsorTypeId')
    .leftJoin('sponsors', 'sponsors.id', 'students.sponsorId')
    .selectAll('students')
    .select([
      'people.name',
      'people.photoFileId',
      'programmes.name as programme',
      'campuses.name as campus',
      'intakes.name as intake',
      'intakes.startsOn',
      'sponsorTypes.name as sponsorType',
      'sponsors.name as sponsor',
    ]);
  return work.db.selectFrom(students.as('student')).selectAll();
}

export async function reachStudent(work: Work, id: string): Promise<StudentFacts> {
  const student = found(await selectStudents(work).where('id', '=', id).executeTakeFirst());
  assertInScope(work, student.campusId);
  return student;
}

/** Every change to a student locks her person first, and her payer account after that. */
export async function lockStudent(work: Work, id: string): Promise<StudentFacts> {
  await lockRecord(work, 'people', (await getRecord(work, 'students', id)).personId);
  return reachStudent(work, id);
}
