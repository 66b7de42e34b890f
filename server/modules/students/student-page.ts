import { auditedIdsOf, cardsOf, guardiansOf, type Card } from '#modules/people/index.ts';
import { inScope } from '#platform/access/scope.ts';
import { customFieldsOf } from '#platform/customising/custom-fields.ts';
import { customValuesOf, type CustomValues } from '#platform/customising/custom-values.ts';
import { imageDataUrl } from '#platform/files/files.ts';
import type { Lookup } from '#platform/lookups/lookup.ts';
import { getRecord, type RowOf } from '#platform/records.ts';
import { matchesWords } from '#platform/search-index.ts';
import type { Work } from '#platform/work.ts';
import { STUDENT_OWNERS } from './admit-student.ts';
import { reachStudent, selectStudents, type StudentFacts } from './student-facts.ts';

export interface StudentPage extends StudentFacts {
  person: RowOf<'people'>;
  photoUrl: string | null;
  guardians: RowOf<'guardians'>[];
  cards: Card[];
  custom: CustomValues;
  /** The same person in another programme, or before she was readmitted. */
  otherRecords: StudentFacts[];
}

export async function studentPage(work: Work, { id }: { id: string }): Promise<StudentPage> {
  const student = await reachStudent(work, id);
  const { personId, photoFileId } = student;
  return {
    ...student,
    person: await getRecord(work, 'people', personId),
    photoUrl: photoFileId && (await imageDataUrl(work, photoFileId)),
    guardians: await guardiansOf(work, personId),
    cards: await cardsOf(work, id),
    custom: await customValuesOf(work, await customFieldsOf(work, STUDENT_OWNERS), [id, personId]),
    otherRecords: await selectStudents(work)
      .where('personId', '=', personId)
      .where('id', '!=', id)
      .where(inScope(work, 'campusId'))
      .orderBy('number')
      .execute(),
  };
}

export async function personHistoryOf(
  work: Work,
  owner: { kind: string; id: string },
): Promise<string[]> {
  if (owner.kind !== 'student') return [];
  return auditedIdsOf(work, (await getRecord(work, 'students', owner.id)).personId);
}

export const studentLookup: Lookup = {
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
};
