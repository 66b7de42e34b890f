import { sql, type RawBuilder } from 'kysely';
import { inScope } from '#platform/access/scope.ts';
import { countRows, sumMoney } from '#platform/database/queries.ts';
import { defineReport, when } from '#platform/reports/report.ts';
import type { Work } from '#platform/work.ts';
import type { ValuesOf } from '#shared/fields.ts';
import type { Money } from '#shared/money.ts';
import type { ReportColumn } from '#shared/report-columns.ts';

const FIGURES = ['billed', 'relieved', 'paid', 'owing', 'inCredit'] as const;
const BY_STUDENT =
  '/report/student-balances?programme={programmeId}&to={to}&intake={intake}&sponsorType={sponsorType}&campus={campus}';

const parameters = {
  to: { type: 'day', label: 'field.as-at', default: 'today' },
  intake: { type: 'pick', label: 'record.intake', lookup: 'intakes' },
  sponsorType: { type: 'pick', label: 'record.sponsor-type', lookup: 'sponsor-types' },
  campus: { type: 'pick', label: 'record.campus', lookup: 'campuses' },
} as const;

type Figure = (typeof FIGURES)[number];
type Balance = Record<'id' | 'number' | 'programmeId', string> & Record<Figure, Money>;

function figures(link: string): Record<Figure, ReportColumn> {
  const figure = { type: 'money', total: true, link } as const;
  return {
    billed: { ...figure, label: 'receivables.billed' },
    relieved: { ...figure, label: 'receivables.relieved' },
    paid: { ...figure, label: 'receivables.paid' },
    owing: { ...figure, label: 'payer-standing.owing' },
    inCredit: { ...figure, label: 'receivables.in-credit' },
  };
}

/** Each student's own account. A cancellation counts against the kind of document that it undid. */
function balancesAsAt(
  work: Work,
  chosen: ValuesOf<typeof parameters> & { programme?: string | null },
): RawBuilder<Balance> {
  const isBill = sql`line.kind in ('invoice', 'debit-note', 'late-fee', 'penalty')`;
  const isRelief = sql`(line.kind in ('credit-note', 'bursary', 'waiver') or undone.kind in ('credit-note', 'bursary', 'waiver'))`;
  const balance = sql`sum(line.amount)`;
  return sql<Balance>`${work.db
    .selectFrom('students')
    .innerJoin('payerDocuments as line', 'line.payerId', 'students.payerId')
    .leftJoin('payerDocuments as undone', 'undone.id', 'line.againstId')
    .select([
      'students.id',
      'students.number',
      'students.programmeId',
      sumMoney(sql`case when ${isBill} then line.amount else 0 end`).as('billed'),
      sumMoney(sql`case when ${isBill} then 0 when ${isRelief} then 0 - line.amount else 0 end`).as(
        'relieved',
      ),
      sumMoney(sql`case when ${isBill} or ${isRelief} then 0 else 0 - line.amount end`).as('paid'),
      sql`case when ${balance} > 0 then ${balance} else 0 end`.as('owing'),
      sql`case when ${balance} < 0 then 0 - ${balance} else 0 end`.as('inCredit'),
    ])
    .where('line.date', '<=', chosen.to)
    .where(when(chosen.programme, 'students.programmeId'))
    .where(when(chosen.intake, 'students.intakeId'))
    .where(when(chosen.sponsorType, 'students.sponsorTypeId'))
    .where(when(chosen.campus, 'students.campusId'))
    .where(inScope(work, 'students.campusId'))
    .groupBy(['students.id', 'students.number', 'students.programmeId'])}`;
}

export const programmeBalances = defineReport({
  name: 'balances-by-programme',
  title: 'fees.by-programme',
  group: 'menu.fees',
  description: 'fees.by-programme-about',
  empty: 'fees.by-programme-empty',
  permission: 'fees.view',
  parameters,
  columns: {
    code: { type: 'text', label: 'field.code', link: BY_STUDENT },
    programme: { type: 'text', label: 'record.programme', grow: 2, link: BY_STUDENT },
    students: { type: 'integer', label: 'fees.students', total: true, link: BY_STUDENT },
    ...figures(BY_STUDENT),
  },
  order: ['code'],
  chart: { type: 'bar', category: 'code', values: ['paid', 'owing'] },
  query: (work, chosen) =>
    work.db
      .selectFrom(balancesAsAt(work, chosen).as('student'))
      .innerJoin('programmes', 'programmes.id', 'student.programmeId')
      .select(['student.programmeId', 'programmes.code', 'programmes.name as programme'])
      .select(countRows().as('students'))
      .select(FIGURES.map((key) => sumMoney(`student.${key}`).as(key)))
      .groupBy(['student.programmeId', 'programmes.code', 'programmes.name']),
});

export const studentBalances = defineReport({
  name: 'student-balances',
  title: 'fees.student-balances',
  group: 'menu.fees',
  description: 'fees.student-balances-about',
  empty: 'fees.by-programme-empty',
  permission: 'fees.view',
  parameters: {
    programme: { type: 'pick', label: 'record.programme', lookup: 'programmes' },
    ...parameters,
  },
  columns: {
    number: { type: 'text', label: 'field.number', link: '/student/{id}' },
    name: { type: 'text', label: 'field.name', grow: 2, link: '/student/{id}' },
    ...figures('/report/statement?payer={payerId}&to={to}'),
  },
  order: ['-owing', 'number'],
  query: (work, chosen) =>
    work.db
      .selectFrom(balancesAsAt(work, chosen).as('student'))
      .innerJoin('students', 'students.id', 'student.id')
      .innerJoin('people', 'people.id', 'students.personId')
      .selectAll('student')
      .select(['people.name', 'students.payerId']),
});
