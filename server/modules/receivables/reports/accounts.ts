import { sql } from 'kysely';
import { ALWAYS } from '#platform/database/queries.ts';
import { defineReport, when } from '#platform/reports/report.ts';
import { ZERO } from '#shared/money.ts';
import { textsUnder } from '#shared/texts/index.ts';
import { depositsQuery } from '../adjustments/deposits.ts';
import {
  DOCUMENT_PAGE,
  documentKindColumn,
  figure,
  inFeesMenu,
  isChosenPayer,
  PAYER_NAMES,
  PAYER_PAGE,
  payerColumns,
  payerField,
  payerFilters,
} from './columns.ts';

const SIGN_OF = { owing: '>', 'in-credit': '<', settled: '=' } as const;
const DOCUMENT = ['bill.number', 'bill.date', 'bill.sourceKind', 'bill.sourceId'] as const;
const debit = sql`case when bill.amount > 0 then bill.amount end`.as('debit');
const credit = sql`case when bill.amount < 0 then 0 - bill.amount end`.as('credit');

export const payerBalances = defineReport({
  ...inFeesMenu,
  name: 'payer-balances',
  title: 'receivables.payers',
  description: 'receivables.payers-about',
  empty: 'receivables.payers-empty',
  parameters: {
    ...payerFilters,
    standing: {
      type: 'choice',
      label: 'field.balance',
      labelPrefix: 'payer-standing.',
      choices: ['owing', 'in-credit', 'settled'],
    },
  },
  columns: {
    ...payerColumns,
    kind: { type: 'choice', label: 'field.kind', labelPrefix: 'payer-kind.' },
    detail: { type: 'text', label: 'field.description', grow: 3 },
    balance: figure('field.balance', PAYER_PAGE),
  },
  order: ['account'],
  query: (work, { standing, ...chosen }) =>
    work.db
      .selectFrom('payerAccounts as payer')
      .select([...PAYER_NAMES, 'payer.kind', 'payer.detail', 'payer.balance'])
      .where(isChosenPayer(work, chosen))
      .where((eb) => (standing ? eb('payer.balance', SIGN_OF[standing], ZERO) : ALWAYS)),
});

export const statement = defineReport({
  ...inFeesMenu,
  name: 'statement',
  title: 'receivables.statement',
  description: 'receivables.statement-about',
  empty: 'receivables.statement-empty',
  parameters: {
    payer: { ...payerField, required: true },
    from: { type: 'day', label: 'field.from' },
    to: { type: 'day', label: 'field.to' },
  },
  columns: {
    date: { type: 'day', label: 'field.date' },
    number: { type: 'text', label: 'field.number', link: DOCUMENT_PAGE },
    kind: documentKindColumn,
    narration: { type: 'text', label: 'field.description', grow: 3 },
    debit: figure('field.debit', DOCUMENT_PAGE),
    credit: figure('field.credit', DOCUMENT_PAGE),
    balance: { type: 'money', label: 'field.balance' },
  },
  order: ['date', 'seq'],
  query(work, { payer, from, to }) {
    const running = sql`sum(bill.amount) over (order by ${sql.ref('bill.date')}, bill.seq rows unbounded preceding)`;
    const lines = work.db
      .selectFrom('payerDocuments as bill')
      .innerJoin('payerAccounts as payer', 'payer.id', 'bill.payerId')
      .select([...DOCUMENT, 'bill.seq', 'bill.kind', 'bill.narration'])
      .select([debit, credit, running.as('balance')])
      .where(isChosenPayer(work, { payer }));
    return work.db
      .selectFrom(lines.as('line'))
      .selectAll()
      .where(when(from, 'line.date', '>='))
      .where(when(to, 'line.date', '<='));
  },
});

export const documentRegister = defineReport({
  ...inFeesMenu,
  name: 'payer-documents',
  title: 'receivables.documents',
  description: 'receivables.documents-about',
  parameters: {
    from: { type: 'day', label: 'field.from', default: 'year-start' },
    to: { type: 'day', label: 'field.to', default: 'today' },
    kind: { ...documentKindColumn, choices: textsUnder('document-kind.').map(([kind]) => kind) },
    campus: payerFilters.campus,
  },
  columns: {
    date: { type: 'day', label: 'field.date' },
    number: { type: 'text', label: 'field.number', link: DOCUMENT_PAGE },
    kind: documentKindColumn,
    ...payerColumns,
    narration: { type: 'text', label: 'field.description', grow: 2 },
    debit: figure('field.debit', DOCUMENT_PAGE),
    credit: figure('field.credit', DOCUMENT_PAGE),
  },
  order: ['-date', '-id'],
  query: (work, { from, to, kind, campus }) =>
    work.db
      .selectFrom('payerDocuments as bill')
      .innerJoin('payerAccounts as payer', 'payer.id', 'bill.payerId')
      .select([...DOCUMENT, ...PAYER_NAMES, 'bill.id', 'bill.kind', 'bill.narration'])
      .select([debit, credit])
      .where(isChosenPayer(work, { campus }))
      .where('bill.date', '>=', from)
      .where('bill.date', '<=', to)
      .where(when(kind, 'bill.kind')),
});

export const openCharges = defineReport({
  name: 'open-charges',
  title: 'receivables.open-charges',
  permission: 'receivables.view',
  empty: 'receivables.open-charges-empty',
  parameters: { payer: { ...payerField, required: true } },
  columns: {
    date: { type: 'day', label: 'field.date' },
    number: { type: 'text', label: 'field.number', link: DOCUMENT_PAGE },
    narration: { type: 'text', label: 'field.narration', grow: 2 },
    description: { type: 'text', label: 'field.description', grow: 1 },
    dueOn: { type: 'day', label: 'field.due-on' },
    billed: figure('receivables.billed', DOCUMENT_PAGE),
    unpaid: figure('receivables.unpaid', DOCUMENT_PAGE),
  },
  order: ['date', 'seq', 'priority', 'position'],
  query: (work, { payer }) =>
    work.db
      .selectFrom('charges')
      .innerJoin('payerDocuments as bill', 'bill.id', 'charges.documentId')
      .innerJoin('payerAccounts as payer', 'payer.id', 'charges.payerId')
      .innerJoin('voteHeads', 'voteHeads.id', 'charges.voteHeadId')
      .select([...DOCUMENT, 'bill.seq', 'bill.narration', 'voteHeads.priority'])
      .select(['charges.position', 'charges.description', 'charges.dueOn'])
      .select(['charges.amount as billed', 'charges.open as unpaid'])
      .where(isChosenPayer(work, { payer }))
      .where('charges.open', '>', ZERO),
});

export const depositsHeld = defineReport({
  ...inFeesMenu,
  name: 'deposits-held',
  title: 'receivables.deposits-held',
  description: 'receivables.deposits-about',
  parameters: payerFilters,
  columns: {
    ...payerColumns,
    deposit: { type: 'text', label: 'record.vote-head', grow: 1 },
    unpaid: figure('receivables.unpaid', PAYER_PAGE),
    paid: figure('receivables.paid', PAYER_PAGE),
    released: figure('receivables.released', PAYER_PAGE),
    held: figure('receivables.held', PAYER_PAGE),
  },
  order: ['account', 'voteHeadId'],
  query: (work, chosen) =>
    work.db
      .selectFrom(depositsQuery(work).as('kept'))
      .innerJoin('payerAccounts as payer', 'payer.id', 'kept.payerId')
      .select([...PAYER_NAMES, 'kept.voteHeadId', 'kept.name as deposit'])
      .select(['kept.unpaid', 'kept.paid', 'kept.released', 'kept.held'])
      .where(isChosenPayer(work, chosen)),
});
