import { schemaOf, type Fields, type ValuesOf } from '#shared/fields.ts';
import { assertEveryCampus, assertInScope } from '../access/scope.ts';
import { resolvePicks } from '../lookups/resolve-picks.ts';
import { assertUnique, getRecord, insertRecord, lockRecord, updateRecord } from '../records.ts';
import type { Tables } from '../database/tables.ts';
import type { Work } from '../work.ts';
import type { List } from './list.ts';

export interface Item<F extends Fields = Fields> {
  id: string;
  version: number;
  values: ValuesOf<F>;
}

// Every list has the columns that this file names, so one table can stand for all in a query.
const tableOf = (list: Pick<List, 'table'>): 'campuses' => list.table as 'campuses';

export async function getItem<F extends Fields>(
  work: Work,
  list: List<F>,
  id: string,
): Promise<Item<F>> {
  const record = await getRecord(work, tableOf(list), id);
  const stored: Record<string, unknown> = { ...record };
  if (list.campusColumn) assertInScope(work, stored[list.campusColumn] as string | null);
  const values = Object.entries(list.fields).map(([key, field]) => [
    key,
    field.type === 'flag' ? stored[key] === 1 : stored[key],
  ]);
  return { id, version: record.version, values: Object.fromEntries(values) as ValuesOf<F> };
}

export async function findItemByCode<F extends Fields>(
  work: Work,
  list: List<F>,
  code: string,
): Promise<Item<F> | undefined> {
  const row = await work.db
    .selectFrom(tableOf(list))
    .select('id')
    .where('code', '=', code)
    .executeTakeFirst();
  return row && getItem(work, list, row.id);
}

/** Adds a row, or with an id changes one. Returns its id. */
export async function saveItem<F extends Fields>(
  work: Work,
  list: List<F>,
  input: { id?: string; version?: number; values: unknown },
): Promise<string> {
  const values = await resolvePicks(work, list.fields, schemaOf(list.fields).parse(input.values));
  const given: Record<string, unknown> = values;
  if (list.campusColumn === 'id' && !input.id) assertEveryCampus(work);
  if (input.id) await lockRecord(work, tableOf(list), input.id);
  const before = input.id ? await getItem(work, list, input.id) : undefined;
  await assertUnique(work, tableOf(list), 'code', String(given.code), input.id);
  await list.validate?.(work, values, before && { ...before.values, id: before.id });

  const subject = { kind: list.kind, label: `${String(given.code)} ${String(given.name)}` };
  const row = Object.fromEntries(
    Object.entries(given).map(([key, value]) => [
      key,
      typeof value === 'boolean' ? Number(value) : value,
    ]),
  ) as Omit<Tables['campuses'], 'id' | 'version'>;
  const id = before?.id ?? (await insertRecord(work, tableOf(list), subject, row));
  if (before)
    await updateRecord(work, tableOf(list), { ...subject, id, version: input.version }, row);
  await list.afterSave?.(work, id, values, before?.values);
  return id;
}
