import { sql } from 'kysely';
import { defineReport, when } from '#platform/reports/report.ts';
import { CRITERIA } from '../structures/matching.ts';
import { isBillable } from './billable.ts';

const STUDENT = '/student/{id}';
const INVOICE = '/payer-document/{documentId}';

export const termRoll = defineReport({
  name: 'term-invoicing',
  title: 'fees.term-roll',
  group: 'menu.fees',
  description: 'fees.term-roll-about',
  empty: 'fees.term-roll-empty',
  permission: 'fees.view',
  parameters: {
    term: { type: 'pick', label: 'record.term', lookup: 'terms', required: true },
    programme: { type: 'pick', label: 'record.programme', lookup: 'programmes' },
    campus: { type: 'pick', label: 'record.campus', lookup: 'campuses' },
    status: {
      type: 'choice',
      label: 'field.status',
      labelPrefix: 'term-status.',
      choices: ['no-structure', 'waiting', 'invoiced'],
    },
  },
  columns: {
    number: { type: 'text', label: 'field.number', link: STUDENT },
    name: { type: 'text', label: 'field.name', grow: 2, link: STUDENT },
    programme: { type: 'text', label: 'record.programme', width: 110 },
    intake: { type: 'text', label: 'record.intake', grow: 1 },
    yearOfStudy: { type: 'integer', label: 'fees.year', width: 64 },
    sponsorType: { type: 'text', label: 'record.sponsor-type', width: 176 },
    status: { type: 'choice', label: 'field.status', labelPrefix: 'term-status.', width: 112 },
    billed: { type: 'money', label: 'receivables.billed', total: true, link: INVOICE },
  },
  order: ['urgency', 'number'],
  query(work, { term, programme, campus, status }) {
    const fits = CRITERIA.map((key) => {
      const wanted = sql.ref(`tariff.${key}`);
      return sql`(${wanted} is null or ${wanted} = ${sql.ref(`students.${key}`)})`;
    });
    const students = work.db
      .selectFrom('students')
      .innerJoin('people', 'people.id', 'students.personId')
      .innerJoin('programmes', 'programmes.id', 'students.programmeId')
      .leftJoin('intakes', 'intakes.id', 'students.intakeId')
      .leftJoin('sponsorTypes', 'sponsorTypes.id', 'students.sponsorTypeId')
      .leftJoin('termBills as bill', (join) =>
        join
          .onRef('bill.studentId', '=', 'students.id')
          .on('bill.termId', '=', term)
          .on('bill.standing', 'is not', null),
      )
      .select([
        'students.id',
        'students.number',
        'students.yearOfStudy',
        'people.name',
        'programmes.code as programme',
        'intakes.name as intake',
        'sponsorTypes.name as sponsorType',
        'bill.amount as billed',
        sql`(select coalesce(min(case when sponsor_id is null then document_id end), min(document_id)) from term_invoices where bill_id = bill.id)`.as(
          'documentId',
        ),
        sql`case when bill.id is not null then 'invoiced'
          when exists (select 1 from fee_structures as tariff where tariff.active = 1 and ${sql.join(fits, sql` and `)}) then 'waiting'
          else 'no-structure' end`.as('status'),
      ])
      .where(
        isBillable(work, {
          termId: term,
          programmeId: programme,
          campusId: campus,
        }),
      );
    return work.db
      .selectFrom(students.as('roll'))
      .selectAll()
      .select(
        sql`case roll.status when 'no-structure' then 1 when 'waiting' then 2 else 3 end`.as(
          'urgency',
        ),
      )
      .where(when(status, 'roll.status'));
  },
});
