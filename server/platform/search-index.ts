import { sql, type Expression, type SqlBool } from 'kysely';
import { indexedWords, typedWords } from '#shared/search-words.ts';
import { insertRows, NEVER, startsWith } from './database/queries.ts';
import type { Work } from './work.ts';

/** Makes a new record findable by the start of any word in the texts. */
export async function indexRecord(
  work: Work,
  kind: string,
  recordId: string,
  texts: readonly (string | null)[],
): Promise<void> {
  await insertRows(
    work.db,
    'searchWords',
    indexedWords(texts).map((word) => ({ kind, word, recordId })),
  );
}

export async function reindexRecord(
  work: Work,
  kind: string,
  recordId: string,
  texts: readonly (string | null)[],
): Promise<void> {
  await work.db
    .deleteFrom('searchWords')
    .where('recordId', '=', recordId)
    .where('kind', '=', kind)
    .execute();
  await indexRecord(work, kind, recordId, texts);
}

/** A condition on an id column: every typed word begins some indexed word of that record. */
export function matchesWords(
  work: Work,
  kind: string,
  idColumn: string,
  typed: string,
): Expression<SqlBool> {
  const [longest, ...others] = typedWords(typed).toSorted(
    (first, second) => second.length - first.length,
  );
  if (!longest) return NEVER;
  let matches = work.db
    .selectFrom('searchWords as lead')
    .select('lead.recordId')
    .where('lead.kind', '=', kind)
    .where(startsWith('lead.word', longest));
  for (const word of others) {
    matches = matches.where((eb) =>
      eb.exists(
        eb
          .selectFrom('searchWords as other')
          .select('other.recordId')
          .whereRef('other.recordId', '=', 'lead.recordId')
          .where('other.kind', '=', kind)
          .where(startsWith('other.word', word)),
      ),
    );
  }
  return sql`${sql.ref(idColumn)} in ${matches}`;
}
