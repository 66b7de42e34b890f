import { sql, type Expression, type SqlBool } from 'kysely';
import { inScope } from '#platform/access/scope.ts';
import { when } from '#platform/reports/report.ts';
import type { Work } from '#platform/work.ts';
import type { ValuesOf } from '#shared/fields.ts';

/** The parameters by which reports and messages choose students. */
export const selection = {
  intake: { type: 'pick', label: 'record.intake', lookup: 'intakes' },
  campus: { type: 'pick', label: 'record.campus', lookup: 'campuses' },
  sponsorType: { type: 'pick', label: 'record.sponsor-type', lookup: 'sponsor-types' },
} as const;

export function isSelected(work: Work, chosen: ValuesOf<typeof selection>): Expression<SqlBool> {
  const conditions = [
    inScope(work, 'students.campusId'),
    when(chosen.intake, 'students.intakeId'),
    when(chosen.campus, 'students.campusId'),
    when(chosen.sponsorType, 'students.sponsorTypeId'),
  ];
  return sql`(${sql.join(conditions, sql` and `)})`;
}
