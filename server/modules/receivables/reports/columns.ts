import { sql, type Expression, type SqlBool } from 'kysely';
import { inScope } from '#platform/access/scope.ts';
import { when } from '#platform/reports/report.ts';
import type { Work } from '#platform/work.ts';
import type { ReportColumn } from '#shared/report-columns.ts';
import type { TextKey } from '#shared/texts/index.ts';
import { payerKindField } from '../payer-kinds.ts';

export const PAYER_PAGE = '/payer/{payerId}';
export const DOCUMENT_PAGE = '/{sourceKind}/{sourceId}';

export const inFeesMenu = { group: 'menu.fees', permission: 'receivables.view' } as const;

export const payerField = { type: 'pick', label: 'record.payer', lookup: 'payers' } as const;
export const asAtField = { type: 'day', label: 'field.as-at', default: 'today' } as const;
export const payerFilters = {
  payerKind: payerKindField,
  campus: { type: 'pick', label: 'record.campus', lookup: 'campuses' },
} as const;

/** The columns that name the payer, and what a query on `payerAccounts as payer` selects for them. */
export const payerColumns = {
  account: { type: 'text', label: 'receivables.account', link: PAYER_PAGE },
  name: { type: 'text', label: 'field.name', grow: 2, link: PAYER_PAGE },
} as const;
export const PAYER_NAMES = [
  'payer.id as payerId',
  'payer.number as account',
  'payer.name',
] as const;

export const documentKindColumn = {
  type: 'choice',
  label: 'field.kind',
  labelPrefix: 'document-kind.',
} as const;

export function figure(label: TextKey, link?: string): ReportColumn {
  return { type: 'money', label, total: true, link };
}

/** A condition on `payer`: within the caller's scope, and as the report's parameters ask. */
export function isChosenPayer(
  work: Work,
  chosen: { payer?: string | null; payerKind?: string | null; campus?: string | null },
): Expression<SqlBool> {
  const conditions = [
    inScope(work, 'payer.campusId'),
    when(chosen.payer, 'payer.id'),
    when(chosen.payerKind, 'payer.kind'),
    when(chosen.campus, 'payer.campusId'),
  ];
  return sql`(${sql.join(conditions, sql` and `)})`;
}
