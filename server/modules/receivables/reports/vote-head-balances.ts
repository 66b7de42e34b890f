import { sql, type RawBuilder } from 'kysely';
import { sumMoney } from '#platform/database/queries.ts';
import { defineReport, when } from '#platform/reports/report.ts';
import type { Work } from '#platform/work.ts';
import type { ValuesOf } from '#shared/fields.ts';
import type { Money } from '#shared/money.ts';
import type { ReportColumn } from '#shared/report-columns.ts';
import { settledBy } from '../adjustments/billed-charges.ts';
import { AWARD_KINDS, MONEY_KINDS } from '../tables.ts';
import {
  asAtField,
  figure,
  inFeesMenu,
  isChosenPayer,
  PAYER_NAMES,
  PAYER_PAGE,
  payerColumns,
  payerFilters,
} from './columns.ts';

const parameters = { to: asAtField, ...payerFilters } as const;
const BY_PAYER =
  '/report/vote-head-by-payer?voteHead={voteHeadId}&to={to}&payerKind={payerKind}&campus={campus}';

type Line = Record<'payerId' | 'voteHeadId', string> &
  Record<'billed' | 'relieved' | 'paid', Money>;

function linesAsAt(
  work: Work,
  { to, voteHead, ...chosen }: ValuesOf<typeof parameters> & { voteHead?: string },
): RawBuilder<Line> {
  return sql<Line>`${work.db
    .selectFrom('charges')
    .innerJoin('payerDocuments as bill', 'bill.id', 'charges.documentId')
    .innerJoin('payerAccounts as payer', 'payer.id', 'charges.payerId')
    .select([
      'charges.payerId',
      'charges.voteHeadId',
      'charges.amount as billed',
      settledBy(['credit-note', ...AWARD_KINDS], to).as('relieved'),
      settledBy(MONEY_KINDS, to).as('paid'),
    ])
    .where('bill.date', '<=', to)
    .where(when(voteHead, 'charges.voteHeadId'))
    .where(isChosenPayer(work, chosen))}`;
}

const SUMS = [
  sumMoney('line.billed').as('billed'),
  sumMoney('line.relieved').as('relieved'),
  sumMoney('line.paid').as('paid'),
  sumMoney(sql`line.billed - line.relieved - line.paid`).as('unpaid'),
];

function figures(link: string): Record<'billed' | 'relieved' | 'paid' | 'unpaid', ReportColumn> {
  return {
    billed: figure('receivables.billed', link),
    relieved: figure('receivables.relieved', link),
    paid: figure('receivables.paid', link),
    unpaid: figure('receivables.unpaid', link),
  };
}

export const voteHeadBalances = defineReport({
  ...inFeesMenu,
  name: 'balances-by-vote-head',
  title: 'receivables.by-vote-head',
  description: 'receivables.by-vote-head-about',
  parameters,
  columns: {
    voteHead: { type: 'text', label: 'record.vote-head', grow: 1, link: BY_PAYER },
    ...figures(BY_PAYER),
  },
  order: ['priority', 'voteHeadId'],
  chart: { type: 'bar', category: 'voteHead', values: ['paid', 'unpaid'] },
  query: (work, chosen) =>
    work.db
      .selectFrom(linesAsAt(work, chosen).as('line'))
      .innerJoin('voteHeads as head', 'head.id', 'line.voteHeadId')
      .select(['line.voteHeadId', 'head.name as voteHead', 'head.priority', ...SUMS])
      .groupBy(['line.voteHeadId', 'head.name', 'head.priority']),
});

export const voteHeadByPayer = defineReport({
  name: 'vote-head-by-payer',
  title: 'receivables.vote-head-by-payer',
  permission: 'receivables.view',
  parameters: {
    voteHead: { type: 'pick', label: 'record.vote-head', lookup: 'vote-heads', required: true },
    ...parameters,
  },
  columns: { ...payerColumns, ...figures(PAYER_PAGE) },
  order: ['-unpaid', 'account'],
  query: (work, chosen) =>
    work.db
      .selectFrom(linesAsAt(work, chosen).as('line'))
      .innerJoin('payerAccounts as payer', 'payer.id', 'line.payerId')
      .select([...PAYER_NAMES, ...SUMS])
      .groupBy(['payer.id', 'payer.number', 'payer.name']),
});
