import { sql, type Expression, type SqlBool } from 'kysely';
import { inScope } from '#platform/access/scope.ts';
import { when } from '#platform/reports/report.ts';
import type { Work } from '#platform/work.ts';
import type { Student } from './quote-term.ts';

export interface Selection {
  termId: string;
  programmeId?: string | null;
  intakeId?: string | null;
  campusId?: string | null;
}

/** A condition on `students`: active, selected, in scope, and not of an intake that starts later. */
export function isBillable(work: Work, selection: Selection): Expression<SqlBool> {
  const laterIntakes = work.db
    .selectFrom('intakes')
    .innerJoin('terms', (join) => join.onRef('terms.endsOn', '<', 'intakes.startsOn'))
    .select('intakes.id')
    .where('terms.id', '=', selection.termId);
  const conditions = [
    when('active', 'students.status'),
    when(selection.programmeId, 'students.programmeId'),
    when(selection.intakeId, 'students.intakeId'),
    when(selection.campusId, 'students.campusId'),
    inScope(work, 'students.campusId'),
    sql`(students.intake_id is null or students.intake_id not in ${laterIntakes})`,
  ];
  return sql`(${sql.join(conditions, sql` and `)})`;
}

/** The billable students in order of number: all of them, or a page after some number. */
export function billableStudents(
  work: Work,
  selection: Selection,
  page?: { after: string; size: number },
): Promise<Student[]> {
  const students = work.db
    .selectFrom('students')
    .innerJoin('people', 'people.id', 'students.personId')
    .selectAll('students')
    .select('people.name')
    .where(isBillable(work, selection))
    .orderBy('students.number');
  return (
    page ? students.where('students.number', '>', page.after).limit(page.size) : students
  ).execute();
}
