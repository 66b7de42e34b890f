import { hash } from 'node:crypto';
import { sql } from 'kysely';
import type { Row } from '../database/rows.ts';
import type { Column } from '../database/schema.ts';
import type { Db } from '../database/tables.ts';

/** Kysely cannot type a query over a table that is named at run time, so one stands for all. */
export function anyTable(name: string): 'roles' {
  return name as 'roles';
}

/** Each row of a table as a JSON array, the same on every engine. `db` must be a transaction. */
export async function* rowsAsText(
  db: Db,
  table: string,
  columns: Record<string, Column>,
): AsyncGenerator<string> {
  const names = Object.keys(columns);
  const types = Object.values(columns).map(({ type }) => type);
  const atOnce = types.includes('bytes') ? 2 : types.includes('longText') ? 50 : 1000;
  const query = db.selectFrom(anyTable(table)).select(names.map((name) => sql.ref(name).as(name)));
  for await (const row of query.stream(atOnce)) {
    // A row's keys are in the order of the select list.
    const values = Object.values(row as Row);
    yield JSON.stringify(
      values.map((value) => (Buffer.isBuffer(value) ? value.toString('base64') : value)),
    );
  }
}

export interface Digest {
  add(row: string): void;
  text(): string;
}

/** The count of rows and the sum of their hashes, which no engine's order of rows can change. */
export function newDigest(): Digest {
  const sums = new Uint32Array(8);
  let count = 0;
  return {
    add(row) {
      const bytes = hash('sha256', row, 'buffer');
      for (let lane = 0; lane < sums.length; lane += 1)
        sums[lane] = (sums[lane] ?? 0) + bytes.readUInt32BE(lane * 4);
      count += 1;
    },
    text: () => [count, ...sums].join('.'),
  };
}

export async function digestOfTable(
  db: Db,
  table: string,
  columns: Record<string, Column>,
): Promise<string> {
  const digest = newDigest();
  for await (const row of rowsAsText(db, table, columns)) digest.add(row);
  return digest.text();
}
