import { sql } from 'kysely';
import { inScope } from '#platform/access/scope.ts';
import { defineReport, when } from '#platform/reports/report.ts';

const sponsor = { type: 'pick', label: 'record.sponsor', lookup: 'sponsors' } as const;
const STUDENT = '/student/{studentId}';
const INVOICE = '/payer-document/{documentId}';

export const shareList = defineReport({
  name: 'sponsor-shares',
  title: 'fees.shares',
  description: 'fees.shares-about',
  empty: 'fees.shares-empty',
  permission: 'fees.view',
  parameters: { sponsor },
  columns: {
    sponsor: { type: 'text', label: 'record.sponsor', grow: 2 },
    appliesTo: { type: 'choice', label: 'fees.applies-to', labelPrefix: 'share-for.' },
    number: { type: 'text', label: 'field.number' },
    student: { type: 'text', label: 'record.student', grow: 2 },
    voteHead: { type: 'text', label: 'fees.only-of' },
    percent: { type: 'integer', label: 'fees.percent' },
    capAmount: { type: 'money', label: 'fees.cap' },
    active: { type: 'flag', label: 'field.active' },
  },
  order: ['sponsor', 'appliesTo', 'number', 'id'],
  query: (work, parameters) =>
    work.db
      .selectFrom('sponsorShares as share')
      .innerJoin('sponsors', 'sponsors.id', 'share.sponsorId')
      .leftJoin('students', 'students.id', 'share.studentId')
      .leftJoin('people', 'people.id', 'students.personId')
      .leftJoin('voteHeads', 'voteHeads.id', 'share.voteHeadId')
      .selectAll('share')
      .select([
        'sponsors.name as sponsor',
        'students.number',
        'people.name as student',
        'voteHeads.name as voteHead',
        sql`case when ${sql.ref('share.studentId')} is null then 'all' else 'one' end`.as(
          'appliesTo',
        ),
      ])
      .where(when(parameters.sponsor, 'share.sponsorId'))
      .where(inScope(work, 'students.campusId')),
});

export const sponsoredStudents = defineReport({
  name: 'sponsored-students',
  title: 'fees.sponsored-students',
  group: 'menu.fees',
  description: 'fees.sponsored-students-about',
  permission: 'fees.view',
  parameters: { sponsor, term: { type: 'pick', label: 'record.term', lookup: 'terms' } },
  columns: {
    sponsor: { type: 'text', label: 'record.sponsor', grow: 2, link: '/payer/{payerId}' },
    number: { type: 'text', label: 'field.number', link: STUDENT },
    student: { type: 'text', label: 'record.student', grow: 2, link: STUDENT },
    term: { type: 'text', label: 'record.term' },
    invoice: { type: 'text', label: 'document-kind.invoice', link: INVOICE },
    billed: { type: 'money', label: 'receivables.billed', total: true, link: INVOICE },
    unpaid: { type: 'money', label: 'receivables.unpaid', total: true, link: INVOICE },
  },
  order: ['sponsor', 'number', 'invoice'],
  query: (work, parameters) =>
    work.db
      .selectFrom('termInvoices as part')
      .innerJoin('termBills as bill', 'bill.id', 'part.billId')
      .innerJoin('payerDocuments as invoice', 'invoice.id', 'part.documentId')
      .innerJoin('sponsors', 'sponsors.id', 'part.sponsorId')
      .innerJoin('terms', 'terms.id', 'bill.termId')
      .innerJoin('students', 'students.id', 'bill.studentId')
      .innerJoin('people', 'people.id', 'students.personId')
      .select([
        'part.documentId',
        'invoice.payerId',
        'bill.studentId',
        'sponsors.name as sponsor',
        'students.number',
        'people.name as student',
        'terms.name as term',
        'invoice.number as invoice',
        'invoice.amount as billed',
        sql`(select sum(${sql.ref('open')}) from charges where document_id = invoice.id)`.as(
          'unpaid',
        ),
      ])
      .where('bill.standing', '=', 1)
      .where(when(parameters.sponsor, 'part.sponsorId'))
      .where(when(parameters.term, 'bill.termId'))
      .where(inScope(work, 'students.campusId')),
});
