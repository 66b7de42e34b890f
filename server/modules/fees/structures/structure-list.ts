import { sql, type RawBuilder } from 'kysely';
import { defineReport, when } from '#platform/reports/report.ts';

const PAGE = '/fee-structure/{id}';

export const structureList = defineReport({
  name: 'fee-structures',
  title: 'fees.structures',
  group: 'menu.fees',
  description: 'fees.structures-about',
  empty: 'fees.structures-empty',
  permission: 'fees.view',
  parameters: {
    programme: { type: 'pick', label: 'record.programme', lookup: 'programmes' },
    intake: { type: 'pick', label: 'record.intake', lookup: 'intakes' },
    retired: { type: 'flag', label: 'fees.out-of-use' },
  },
  columns: {
    name: { type: 'text', label: 'field.name', grow: 3, link: PAGE },
    programme: { type: 'text', label: 'record.programme', width: 110 },
    intake: { type: 'text', label: 'record.intake', grow: 1 },
    yearOfStudy: { type: 'integer', label: 'fees.year', width: 64 },
    sponsorType: { type: 'text', label: 'record.sponsor-type', width: 176 },
    firstTerm: { type: 'money', label: 'fees.first-term', link: PAGE },
    everyTerm: { type: 'money', label: 'frequency.term', link: PAGE },
  },
  order: ['name', 'id'],
  query(work, { programme, intake, retired }) {
    const sumOf = (frequency: string | null): RawBuilder<unknown> =>
      sql`(select coalesce(sum(amount), 0) from fee_lines where structure_id = tariff.id and edition = tariff.edition and ${when(frequency, 'frequency')})`;
    return work.db
      .selectFrom('feeStructures as tariff')
      .leftJoin('programmes', 'programmes.id', 'tariff.programmeId')
      .leftJoin('intakes', 'intakes.id', 'tariff.intakeId')
      .leftJoin('sponsorTypes', 'sponsorTypes.id', 'tariff.sponsorTypeId')
      .select([
        'tariff.id',
        'tariff.name',
        'tariff.yearOfStudy',
        'programmes.code as programme',
        'intakes.name as intake',
        'sponsorTypes.name as sponsorType',
        sumOf(null).as('firstTerm'),
        sumOf('term').as('everyTerm'),
      ])
      .where('tariff.active', '=', retired ? 0 : 1)
      .where(when(programme, 'tariff.programmeId'))
      .where(when(intake, 'tariff.intakeId'));
  },
});
