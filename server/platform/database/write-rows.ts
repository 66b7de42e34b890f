import type { Insertable, Updateable } from 'kysely';
import { statementsByShape } from './statement.ts';
import type { Db, Tables } from './tables.ts';

type Values = Record<string, unknown>;

const inserts = statementsByShape<Values, unknown>();
const updates = statementsByShape<Values, unknown>();

// Kysely cannot type a query over a table that is a type parameter, so one table stands for all.
const asAny = (table: keyof Tables): 'roles' => table as 'roles';

function givenKeys(row: object): string[] {
  return Object.keys(row).filter((key) => (row as Values)[key] !== undefined);
}

/** Inserts a few rows of plain values, by a statement that is compiled once. */
export async function insertFew<Table extends keyof Tables>(
  db: Db,
  table: Table,
  rows: readonly Insertable<Tables[Table]>[],
): Promise<void> {
  const keys = rows.length === 1 ? givenKeys(rows[0] ?? {}) : [...new Set(rows.flatMap(givenKeys))];
  const flat = rows.flatMap((row) => keys.map((key) => (row as Values)[key] ?? null));
  const insert = inserts(`${table} ${rows.length} ${keys.join()}`, (on, values) => {
    const slots = Object.values(values);
    const slotRows = Array.from({ length: slots.length / keys.length }, (_, row) =>
      Object.fromEntries(keys.map((key, column) => [key, slots[row * keys.length + column]])),
    );
    return on.insertInto(asAny(table)).values(slotRows as unknown as Tables['roles'][]);
  });
  await insert(db, flat as unknown as Values);
}

/** Sets columns of one row to plain values, by a statement that is compiled once. */
export async function updateRow<Table extends keyof Tables>(
  db: Db,
  table: Table,
  id: Tables[Table] extends { id: string } ? string : never,
  changes: Omit<Updateable<Tables[Table]>, 'id'>,
): Promise<void> {
  const keys = givenKeys(changes);
  const update = updates(`${table} ${keys.join()}`, (on, values) =>
    on
      .updateTable(asAny(table))
      .set(Object.fromEntries(keys.map((key) => [key, values[key]])))
      .where('id', '=', values.id as string),
  );
  await update(db, { ...changes, id });
}
