import { sql } from 'kysely';
import type { ReportColumn } from '#shared/report-columns.ts';
import type { Import } from '../imports/import.ts';
import type { Report } from '../reports/report.ts';
import type { Work } from '../work.ts';
import { asFields, customFieldsOf, valueColumnOf } from './custom-fields.ts';

const GROWN_WIDTH = 200;

export async function importWithCustomColumns(work: Work, kind: Import): Promise<Import> {
  if (!kind.customFields) return kind;
  return {
    ...kind,
    columns: { ...kind.columns, ...asFields(await customFieldsOf(work, kind.customFields)) },
  };
}

export async function reportWithCustomColumns(work: Work, report: Report): Promise<Report> {
  const idColumns: Record<string, string | undefined> = report.customFields ?? {};
  const custom = report.customFields ? await customFieldsOf(work, Object.keys(idColumns)) : [];
  if (custom.length === 0) return report;

  const columns = custom.map(({ key, field: { label, type } }): [string, ReportColumn] => [
    key,
    { label, type: type === 'choice' ? 'text' : type, width: 130 },
  ]);
  // The grid now scrolls sideways, and leaves no spare width to grow into.
  const own = Object.entries(report.columns).map(([key, column]) => [
    key,
    column.grow ? { width: GROWN_WIDTH, ...column } : column,
  ]);
  const cells = custom.map((one) => {
    const value = sql`(select ${sql.ref(valueColumnOf(one))} from ${sql.table('customValues')} where record_id = ${sql.ref(`base.${idColumns[one.owner]}`)} and field_id = ${one.id})`;
    return (one.field.type === 'flag' ? sql`coalesce(${value}, 0)` : value).as(one.key);
  });
  return {
    ...report,
    columns: Object.fromEntries([...own, ...columns]),
    query: (on, parameters) =>
      on.db
        .selectFrom(sql<object>`${report.query(on, parameters)}`.as('base'))
        .selectAll('base')
        .select(cells),
  };
}
