import type { Work } from '#platform/work.ts';

/** The ids under which changes to a person, her guardians and her cards are audited. */
export async function auditedIdsOf(work: Work, personId: string): Promise<string[]> {
  const ids = [personId];
  for (const table of ['guardians', 'cards'] as const) {
    const rows = await work.db
      .selectFrom(table)
      .select('id')
      .where('personId', '=', personId)
      .execute();
    ids.push(...rows.map(({ id }) => id));
  }
  return ids;
}
