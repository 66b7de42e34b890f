import { insertRows, selectByKeys } from '#platform/database/queries.ts';
import type { Work } from '#platform/work.ts';
import { keyOf } from '#shared/search-words.ts';

export async function usedReferenceAmong(
  work: Work,
  references: readonly string[],
): Promise<{ reference: string; receiptId: string; number: string } | undefined> {
  const [used] = await selectByKeys(references.map(keyOf), (keys) =>
    work.db
      .selectFrom('usedReferences')
      .innerJoin('receipts', 'receipts.id', 'usedReferences.receiptId')
      .select(['usedReferences.reference', 'usedReferences.receiptId', 'receipts.number'])
      .where('usedReferences.reference', 'in', keys)
      .execute(),
  );
  return (
    used && {
      ...used,
      reference:
        references.find((reference) => keyOf(reference) === used.reference) ?? used.reference,
    }
  );
}

/** Takes those of the references that no receipt holds yet. */
export async function claimReferences(
  work: Work,
  receiptId: string,
  references: readonly string[],
): Promise<void> {
  const keys = [...new Set(references.map(keyOf))];
  const taken = await selectByKeys(keys, (batch) =>
    work.db
      .selectFrom('usedReferences')
      .select('reference')
      .where('reference', 'in', batch)
      .execute(),
  );
  await insertRows(
    work.db,
    'usedReferences',
    keys
      .filter((key) => !taken.some(({ reference }) => reference === key))
      .map((reference) => ({ reference, receiptId })),
  );
}

export async function freeReferences(
  work: Work,
  receiptId: string,
  references: readonly string[],
): Promise<void> {
  if (references.length > 0)
    await work.db
      .deleteFrom('usedReferences')
      .where('reference', 'in', references.map(keyOf))
      .where('receiptId', '=', receiptId)
      .execute();
}
