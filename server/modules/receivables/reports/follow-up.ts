import { sql } from 'kysely';
import { defineReport } from '#platform/reports/report.ts';
import { ZERO } from '#shared/money.ts';
import { overdueByPayer } from '../arrears/overdue.ts';
import {
  figure,
  inFeesMenu,
  isChosenPayer,
  PAYER_NAMES,
  PAYER_PAGE,
  payerColumns,
  payerField,
  payerFilters,
} from './columns.ts';

export const overduePayers = defineReport({
  ...inFeesMenu,
  name: 'overdue',
  title: 'receivables.overdue-payers',
  description: 'receivables.overdue-about',
  empty: 'receivables.overdue-empty',
  parameters: payerFilters,
  columns: {
    ...payerColumns,
    detail: { type: 'text', label: 'field.description', grow: 2 },
    lastLetter: { type: 'day', label: 'receivables.last-letter' },
    overdue: figure('receivables.overdue', PAYER_PAGE),
    balance: figure('field.balance', PAYER_PAGE),
  },
  order: ['-overdue', 'account'],
  query: (work, chosen) =>
    work.db
      .selectFrom(overdueByPayer(work).as('late'))
      .innerJoin('payerAccounts as payer', 'payer.id', 'late.payerId')
      .select([...PAYER_NAMES, 'payer.detail', 'payer.balance', 'late.overdue'])
      .select(
        sql`(select max(${sql.ref('date')}) from demand_letters where payer_id = payer.id)`.as(
          'lastLetter',
        ),
      )
      .where('late.overdue', '>', ZERO)
      .where(isChosenPayer(work, chosen)),
});

export const planRegister = defineReport({
  ...inFeesMenu,
  name: 'instalment-plans',
  title: 'receivables.plans',
  description: 'receivables.plans-about',
  empty: 'receivables.plans-empty',
  parameters: payerFilters,
  columns: {
    ...payerColumns,
    agreedOn: { type: 'day', label: 'field.agreed-on' },
    endsOn: { type: 'day', label: 'field.ends-on' },
    amount: figure('field.amount', PAYER_PAGE),
    unpaid: figure('receivables.unpaid', PAYER_PAGE),
    overdue: figure('receivables.overdue', PAYER_PAGE),
  },
  order: ['-overdue', 'account'],
  query: (work, chosen) =>
    work.db
      .selectFrom('instalmentPlans as agreed')
      .innerJoin('payerAccounts as payer', 'payer.id', 'agreed.payerId')
      .innerJoin(overdueByPayer(work).as('late'), (join) =>
        join.onRef('late.payerId', '=', 'payer.id'),
      )
      .select([...PAYER_NAMES, 'agreed.agreedOn', 'agreed.amount'])
      .select(['late.planned as unpaid', 'late.overdue'])
      .select(sql`(select max(due_on) from instalments where plan_id = agreed.id)`.as('endsOn'))
      .where('agreed.standing', '=', 1)
      .where('late.planned', '>', ZERO)
      .where(isChosenPayer(work, chosen)),
});

export const letterRegister = defineReport({
  ...inFeesMenu,
  name: 'demand-letters',
  title: 'receivables.letters',
  description: 'receivables.letters-about',
  empty: 'receivables.letters-empty',
  parameters: { payer: payerField },
  columns: {
    date: { type: 'day', label: 'field.date' },
    number: { type: 'text', label: 'field.number' },
    ...payerColumns,
    issuedBy: { type: 'text', label: 'field.issued-by', grow: 1 },
    dueOn: { type: 'day', label: 'receivables.pay-by' },
    demanded: { type: 'money', label: 'receivables.demanded' },
    balance: { type: 'money', label: 'receivables.balance-now', link: PAYER_PAGE },
  },
  order: ['-date', '-number'],
  query: (work, chosen) =>
    work.db
      .selectFrom('demandLetters as letter')
      .innerJoin('payerAccounts as payer', 'payer.id', 'letter.payerId')
      .select([...PAYER_NAMES, 'payer.balance', 'letter.id', 'letter.runId', 'letter.number'])
      .select(['letter.date', 'letter.issuedBy', 'letter.dueOn', 'letter.overdue as demanded'])
      .where(isChosenPayer(work, chosen)),
});

export const challanRegister = defineReport({
  ...inFeesMenu,
  name: 'challans',
  title: 'receivables.challans',
  description: 'receivables.challans-about',
  empty: 'receivables.challans-empty',
  parameters: { payer: payerField },
  columns: {
    issuedOn: { type: 'day', label: 'receivables.issued' },
    number: { type: 'text', label: 'field.number' },
    ...payerColumns,
    issuedBy: { type: 'text', label: 'field.issued-by', grow: 1 },
    dueOn: { type: 'day', label: 'receivables.pay-by' },
    cancelled: { type: 'flag', label: 'action.cancelled' },
    amount: { type: 'money', label: 'field.amount' },
  },
  order: ['-issuedOn', '-number'],
  query: (work, chosen) =>
    work.db
      .selectFrom('challans as slip')
      .innerJoin('payerAccounts as payer', 'payer.id', 'slip.payerId')
      .select([...PAYER_NAMES, 'slip.id', 'slip.number', 'slip.amount', 'slip.dueOn'])
      .select(['slip.issuedOn', 'slip.issuedBy', sql`1 - slip.active`.as('cancelled')])
      .where(isChosenPayer(work, chosen)),
});
