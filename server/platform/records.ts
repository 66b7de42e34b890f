import { sql, type Insertable, type Selectable, type Updateable } from 'kysely';
import { newId } from '#shared/ids.ts';
import { found, refuse } from '#shared/refusal.ts';
import { audit, type Subject } from './audit/audit.ts';
import { statementsByShape } from './database/statement.ts';
import type { Tables } from './database/tables.ts';
import type { Editable } from './tables.ts';
import type { Work } from './work.ts';

type TablesWith<Columns> = {
  [Name in keyof Tables]: Tables[Name] extends Columns ? Name : never;
}[keyof Tables];

export type IdTable = TablesWith<{ id: string }>;
export type EditableTable = TablesWith<Editable>;
export type RowOf<Table extends keyof Tables> = Selectable<Tables[Table]>;

// Kysely cannot type a query over a table that is itself a type parameter. These functions
// check their arguments against the real table, and build the query as if for this one.
const asAny = (table: IdTable): 'roles' => table as 'roles';

const selects = statementsByShape<{ id: string }, unknown>();

export async function findRecord<Table extends IdTable>(
  work: Work,
  table: Table,
  id: string,
): Promise<RowOf<Table> | undefined> {
  const select = selects(table, (db, values) =>
    db.selectFrom(asAny(table)).selectAll().where('id', '=', values.id),
  );
  return (await select(work.db, { id })).rows[0] as RowOf<Table> | undefined;
}

export async function getRecord<Table extends IdTable>(
  work: Work,
  table: Table,
  id: string,
  field?: string,
): Promise<RowOf<Table>> {
  return found(await findRecord(work, table, id), field);
}

/**
 * Holds a row until the transaction ends. Writing to it is the one lock that every engine
 * honours; SQLite has one writer, and needs none. `column` is any that is not a key.
 */
export async function lockRow<Table extends IdTable>(
  work: Work,
  table: Table,
  id: string,
  column: keyof Tables[Table] & string,
): Promise<void> {
  if (work.platform.database.engine === 'sqlite') return;
  await sql`update ${sql.table(table)} set ${sql.ref(column)} = ${sql.ref(column)} where ${sql.ref('id')} = ${id}`.execute(
    work.db,
  );
}

/** Locks a record and then reads it, for a rule that checks before it writes. */
export async function lockRecord<Table extends EditableTable>(
  work: Work,
  table: Table,
  id: string,
): Promise<RowOf<Table>> {
  await lockRow(work, asAny(table), id, 'version');
  return getRecord(work, table, id);
}

/** Inserts a record with its audit row, and returns its id. */
export async function insertRecord<Table extends EditableTable>(
  work: Work,
  table: Table,
  subject: Subject,
  values: Omit<Insertable<Tables[Table]>, keyof Editable> & { id?: string },
): Promise<string> {
  const { id = newId(), ...rest } = values;
  await work.db
    .insertInto(asAny(table))
    .values({ ...rest, id, version: 1 } as unknown as Tables['roles'])
    .execute();
  await audit(work, { ...subject, id, action: 'created', after: rest });
  return id;
}

/**
 * Changes a record and audits the values that differ. With `version`, which every edit from a
 * screen carries, it refuses when someone else has saved since. Returns the record as it was.
 */
export async function updateRecord<Table extends EditableTable>(
  work: Work,
  table: Table,
  target: Subject & { id: string; version?: number; action?: string },
  changes: Omit<Updateable<Tables[Table]>, keyof Editable>,
): Promise<RowOf<Table>> {
  const record = await lockRecord(work, table, target.id);
  const current = record as Record<string, unknown>;
  const differing = Object.entries(changes).filter(
    ([key, value]) => value !== undefined && value !== current[key],
  );
  if (differing.length === 0) return record;
  if (target.version !== undefined && target.version !== current.version)
    throw refuse('record.changed');

  const after = Object.fromEntries(differing);
  await work.db
    .updateTable(asAny(table))
    .set({ ...after, version: Number(current.version) + 1 })
    .where('id', '=', target.id)
    .execute();
  const before = Object.fromEntries(differing.map(([key]) => [key, current[key]]));
  await audit(work, {
    kind: target.kind,
    label: target.label,
    id: target.id,
    action: target.action ?? 'changed',
    before,
    after,
  });
  return record;
}

/** For an edit of what a record keeps in other tables. It refuses a stale version, and returns the next. */
export async function raiseVersion(
  work: Work,
  table: EditableTable,
  { id, version }: Editable,
): Promise<number> {
  if ((await lockRecord(work, table, id)).version !== version) throw refuse('record.changed');
  await work.db
    .updateTable(asAny(table))
    .set({ version: version + 1 })
    .where('id', '=', id)
    .execute();
  return version + 1;
}

/** Refuses, at that field, a value which another record of the table already has. */
export async function assertUnique<Table extends IdTable>(
  work: Work,
  table: Table,
  field: keyof Tables[Table] & string,
  value: string,
  exceptId?: string | null,
): Promise<void> {
  const others = await work.db
    .selectFrom(asAny(table))
    .select('id')
    .where(sql.ref(field), '=', value)
    .limit(2)
    .execute();
  if (others.some((other) => other.id !== exceptId))
    throw refuse('record.duplicate', { value }, field);
}
