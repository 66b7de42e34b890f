import Sqlite from 'better-sqlite3';
import { measure, type Timing } from '../measure.ts';

type Row = Record<string, unknown>;

/** The rows that one receipt adds, in an order that satisfies their keys. */
const WRITTEN: [table: string, where: string][] = [
  ['till_documents', 'id = :till_document_id'],
  ['journal_entries', 'id = :entry_id'],
  ['journal_lines', 'entry_id = :entry_id'],
  ['payer_documents', 'id = :payer_document_id'],
  ['allocations', 'credit_id = :payer_document_id'],
  ['receipts', 'id = :id'],
  ['receipt_tenders', 'receipt_id = :id'],
];

/**
 * The floor under the server: the rows that it wrote to `after`, written again to a copy from
 * `before` with prepared statements, one durable transaction a receipt, and no reading at all.
 */
export async function replayAsBareSql(
  files: { before: string; after: string },
  count: number,
  warmUp: number,
): Promise<Timing> {
  const source = new Sqlite(files.after, { readonly: true });
  const target = new Sqlite(files.before);
  for (const pragma of [
    'journal_mode = wal',
    'synchronous = full',
    'foreign_keys = on',
    'cache_size = -4096',
    'wal_autocheckpoint = 10000',
  ])
    target.pragma(pragma);

  const tables = WRITTEN.map(([table, where]) => {
    const select = source.prepare<Row, Row>(`select * from ${table} where ${where}`);
    return {
      select,
      insert: target.prepare(
        `insert into ${table} values (${select
          .columns()
          .map(({ name }) => `:${name}`)
          .join()})`,
      ),
    };
  });
  const receipts = source
    .prepare<[number], Row>('select * from receipts order by rowid limit ?')
    .all(count + warmUp)
    .map((receipt) => ({
      receipt,
      rows: tables.map(({ select, insert }) => ({ insert, values: select.all(receipt) })),
    }));
  const updates = [
    'update payer_accounts set balance = balance - :amount, last_document_seq = last_document_seq + 1, change_seq = null where id = :payer_id',
    'update shifts set expected = expected + :amount where id = :shift_id',
    "update number_counters set last_seq = last_seq + 1 where series = 'entry'",
    'update tills set head_seq = head_seq + 1, head_hash = :id',
  ].map((sql) => target.prepare(sql));
  const settle = target.prepare('update charges set open = open - :amount where id = :charge_id');

  const write = target.transaction(({ receipt, rows }: (typeof receipts)[number]) => {
    for (const { insert, values } of rows) {
      for (const row of values) {
        insert.run(row);
        if ('charge_id' in row) settle.run(row);
      }
    }
    for (const update of updates) update.run(receipt);
  });
  const timing = await measure(
    count,
    warmUp,
    (index) => receipts[index] && write.immediate(receipts[index]),
  );
  source.close();
  target.close();
  return timing;
}
