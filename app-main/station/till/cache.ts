import { rmSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import type { Instant } from '#shared/dates.ts';
import { indexedWords, keyOf, typedWords } from '#shared/search-words.ts';
import type { ChainHead } from '#shared/till/documents.ts';
import type { PayerChanges, PayerCursor, TillPayer } from '#shared/till/payers.ts';
import {
  MEMORY_TABLE,
  memoryIn,
  openSqliteFile,
  type Memory,
  type SqliteFile,
} from '../sqlite-file.ts';

const MIGRATIONS = [
  `${MEMORY_TABLE}
   create table payers (key integer primary key, id text not null unique, generation integer not null, includes_seq integer not null, payer text not null);
   create table scans (scan text not null, payer_key integer not null, primary key (scan, payer_key)) without rowid;
   create index scans_by_payer on scans (payer_key);
   create virtual table words using fts5 (text, content = '', contentless_delete = 1, detail = none, tokenize = 'ascii', prefix = '1 2 3');`,
];

interface Notes {
  cursor: PayerCursor;
  /** Rises when the server starts its feed again. Older rows go once the new ones are all in. */
  generation: number;
  sweeping: boolean;
  /** When the payers were last known to be complete, by the server's clock. */
  freshAt: Instant;
  /** The last document that the server is known to hold. */
  delivered: ChainHead;
  /** The last receipt whose printing came to an end, well or badly. */
  printedReceiptId: string;
}

export interface CachedPayer {
  payer: TillPayer;
  /** The last of this till's documents that the balance includes. */
  includesSeq: number;
}

/** What the till knows from the server. All of it can be fetched again. */
export interface Cache extends Memory<Notes> {
  apply(changes: PayerChanges & { includesSeq: number }): void;
  payer(id: string): CachedPayer | undefined;
  /** By account number, card or slip. */
  scanned(text: string): CachedPayer[];
  search(typed: string, most: number): CachedPayer[];
  clear(): void;
  close(): void;
}

function openOrRebuild(path: string): SqliteFile {
  try {
    return openSqliteFile(path, MIGRATIONS, 'rebuildable');
  } catch (error) {
    if (!(error instanceof Sqlite.SqliteError && /CORRUPT|NOTADB/.test(error.code))) throw error;
    for (const suffix of ['', '-wal']) rmSync(path + suffix, { force: true });
    return openSqliteFile(path, MIGRATIONS, 'rebuildable');
  }
}

export function openCache(folder: string): Cache {
  const file = openOrRebuild(join(folder, 'cache.sqlite'));
  const notes = memoryIn<Notes>(file);
  const select = (where: string, ...parameters: unknown[]): CachedPayer[] =>
    file
      .all<{ payer: string; includesSeq: number }>(
        `select payer, includes_seq as includesSeq from payers where ${where}`,
        ...parameters,
      )
      .map((row) => ({ payer: JSON.parse(row.payer) as TillPayer, includesSeq: row.includesSeq }));

  function remove(where: string, parameter: unknown): void {
    for (const { key } of file.all<{ key: number }>(
      `delete from payers where ${where} returning key`,
      parameter,
    )) {
      file.run('delete from scans where payer_key = ?', key);
      file.run('delete from words where rowid = ?', BigInt(key));
    }
  }

  function put(payer: TillPayer, generation: number, includesSeq: number): void {
    remove('id = ?', payer.id);
    const key =
      file.get<{ key: number }>(
        'insert into payers (id, generation, includes_seq, payer) values (?, ?, ?, ?) returning key',
        payer.id,
        generation,
        includesSeq,
        JSON.stringify(payer),
      )?.key ?? 0;
    for (const scan of new Set([keyOf(payer.number), ...payer.keys.map((held) => held.scan)]))
      file.run('insert into scans values (?, ?)', scan, key);
    file.run(
      'insert into words (rowid, text) values (?, ?)',
      BigInt(key),
      indexedWords([payer.number, payer.name]).join(' '),
    );
  }

  return {
    ...notes,
    apply: (changes) =>
      file.transaction(() => {
        const generation =
          (notes.get('generation') ?? 0) + (changes.restarted && notes.get('cursor') ? 1 : 0);
        if (changes.restarted) notes.set('sweeping', true);
        for (const payer of changes.payers) put(payer, generation, changes.includesSeq);
        for (const id of changes.removed) remove('id = ?', id);
        if (!changes.more && notes.get('sweeping')) {
          remove('generation < ?', generation);
          notes.set('sweeping', undefined);
        }
        notes.set('generation', generation);
        notes.set('cursor', changes.cursor ?? undefined);
      }),
    payer: (id) => select('id = ?', id)[0],
    scanned: (text) => select('key in (select payer_key from scans where scan = ?)', keyOf(text)),
    search(typed, most) {
      // Typed words hold letters and digits only, so none can be read as the index's own syntax.
      const match = typedWords(typed)
        .map((word) => `"${word}"*`)
        .join(' ');
      return match
        ? select('key in (select rowid from words where words match ? limit ?)', match, most)
        : [];
    },
    clear: () =>
      file.transaction(() => {
        remove('key > ?', 0);
        file.run('delete from memory');
      }),
    close: () => file.close(),
  };
}
