import { sql } from 'kysely';
import { inScope } from '#platform/access/scope.ts';
import { ALWAYS } from '#platform/database/queries.ts';
import { defineReport, when } from '#platform/reports/report.ts';
import { RECEIPT_STATUSES } from '../tables.ts';
import { period } from './collections.ts';

const common = { group: 'menu.cash-office', permission: 'cashiering.view' } as const;

export const receiptRegister = defineReport({
  ...common,
  name: 'receipts',
  title: 'field.receipts',
  description: 'cashiering.receipts-about',
  parameters: {
    ...period,
    status: {
      type: 'choice',
      label: 'field.status',
      choices: RECEIPT_STATUSES,
      labelPrefix: 'receipt-status.',
    },
    shift: { type: 'pick', label: 'record.shift', lookup: 'shifts' },
  },
  columns: {
    number: { type: 'text', label: 'field.number', link: '/receipt/{id}' },
    date: { type: 'day', label: 'field.date' },
    payer: { type: 'text', label: 'record.payer', link: '/payer/{payerId}' },
    paidBy: { type: 'text', label: 'field.paid-by', grow: 3 },
    cashier: { type: 'text', label: 'field.cashier', grow: 1 },
    status: { type: 'choice', label: 'field.status', labelPrefix: 'receipt-status.' },
    copies: { type: 'integer', label: 'field.copies' },
    amount: { type: 'money', label: 'field.amount', total: true, link: '/receipt/{id}' },
  },
  order: ['-date', '-issuedAt', 'id'],
  empty: 'cashiering.no-receipts',
  query: (work, { from, to, status, shift }) =>
    work.db
      .selectFrom('receipts')
      .innerJoin('shifts', 'shifts.id', 'receipts.shiftId')
      .leftJoin('payerAccounts as payer', 'payer.id', 'receipts.payerId')
      .select([
        'receipts.id',
        'receipts.number',
        'receipts.date',
        'receipts.issuedAt',
        'receipts.payerId',
        'payer.number as payer',
        'receipts.paidBy',
        'shifts.cashierName as cashier',
        'receipts.status',
        'receipts.copies',
        sql`case when receipts.status = 'cancelled' then 0 else receipts.amount end`.as('amount'),
      ])
      .where(when(shift, 'receipts.shiftId'))
      .where(when(shift ? null : from, 'receipts.date', '>='))
      .where(when(shift ? null : to, 'receipts.date', '<='))
      .where(when(status, 'receipts.status'))
      .where(inScope(work, 'shifts.campusId')),
});

export const shiftRegister = defineReport({
  ...common,
  name: 'shifts',
  title: 'cashiering.shifts',
  description: 'cashiering.shifts-about',
  parameters: { ...period, waiting: { type: 'flag', label: 'cashiering.waiting-only' } },
  columns: {
    number: { type: 'text', label: 'record.shift', link: '/shift/{id}' },
    date: { type: 'day', label: 'field.date' },
    cashier: { type: 'text', label: 'field.cashier', grow: 1 },
    status: { type: 'choice', label: 'field.status', labelPrefix: 'shift-status.' },
    taken: { type: 'money', label: 'field.taken', total: true, link: '/shift/{id}' },
    expected: { type: 'money', label: 'field.expected', link: '/shift/{id}' },
    counted: { type: 'money', label: 'field.counted', link: '/shift/{id}' },
    variance: { type: 'money', label: 'field.variance', total: true, link: '/shift/{id}' },
  },
  order: ['-date', 'number', 'id'],
  empty: 'cashiering.no-shifts',
  query: (work, { from, to, waiting }) =>
    work.db
      .selectFrom('shifts')
      .select([
        'id',
        'number',
        'date',
        'cashierName as cashier',
        'counted',
        sql`case when status = 'closed' and exists (select 1 from till_documents as d where d.shift_id = shifts.id and d.status in ('set-aside', 'held')) then 'provisional' else status end`.as(
          'status',
        ),
        sql`(select coalesce(sum(r.amount), 0) from receipts as r where r.shift_id = shifts.id and r.status <> 'cancelled')`.as(
          'taken',
        ),
        sql`case when status = 'open' then null else expected end`.as('expected'),
        sql`counted - expected`.as('variance'),
      ])
      .where((eb) =>
        waiting
          ? eb('status', 'in', ['open', 'closed'])
          : eb.and([eb('date', '>=', from), eb('date', '<=', to)]),
      )
      .where(inScope(work, 'campusId')),
});

export const bankingRegister = defineReport({
  ...common,
  name: 'bankings',
  title: 'cashiering.bankings',
  description: 'cashiering.bankings-about',
  parameters: period,
  columns: {
    number: { type: 'text', label: 'field.number', link: '/banking/{id}' },
    date: { type: 'day', label: 'field.date' },
    account: { type: 'text', label: 'field.bank-account', grow: 2 },
    madeBy: { type: 'text', label: 'field.made-by', grow: 1 },
    cash: { type: 'money', label: 'tender.cash', total: true, link: '/banking/{id}' },
    cheques: { type: 'money', label: 'field.cheques', total: true, link: '/banking/{id}' },
  },
  order: ['-date', '-number'],
  empty: 'cashiering.no-bankings',
  query: (work, { from, to }) =>
    work.db
      .selectFrom('bankings')
      .innerJoin('accounts', 'accounts.id', 'bankings.accountId')
      .select([
        'bankings.id',
        'number',
        'date',
        'accounts.name as account',
        'madeBy',
        'cash',
        'cheques',
      ])
      .where('date', '>=', from)
      .where('date', '<=', to)
      .where(inScope(work, 'campusId')),
});

export const exceptionRegister = defineReport({
  ...common,
  name: 'till-exceptions',
  title: 'cashiering.exceptions',
  description: 'cashiering.exceptions-about',
  parameters: { resolved: { type: 'flag', label: 'cashiering.with-resolved' } },
  columns: {
    raisedAt: { type: 'instant', label: 'field.time' },
    till: { type: 'text', label: 'field.pay-point' },
    kind: { type: 'choice', label: 'field.kind', labelPrefix: 'exception.' },
    detail: { type: 'text', label: 'field.description', grow: 4 },
    resolution: { type: 'text', label: 'cashiering.resolution', grow: 1 },
  },
  order: ['raisedAt', 'id'],
  empty: 'cashiering.no-exceptions',
  query: (work, { resolved }) =>
    work.db
      .selectFrom('tillExceptions as raised')
      .innerJoin('workstations', 'workstations.id', 'raised.workstationId')
      .select([
        'raised.id',
        'raisedAt',
        'workstations.name as till',
        'kind',
        'detail',
        'resolution',
        'resolvedBy',
        'receiptId',
        'tillDocumentId',
      ])
      .where((eb) => (resolved ? ALWAYS : eb('resolvedAt', 'is', null)))
      .where(inScope(work, 'workstations.campusId')),
});
