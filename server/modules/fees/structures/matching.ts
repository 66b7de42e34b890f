import type { RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { refuse } from '#shared/refusal.ts';
import type { Criteria } from '../tables.ts';

export type Structure = RowOf<'feeStructures'>;

export const CRITERIA = ['programmeId', 'intakeId', 'yearOfStudy', 'sponsorTypeId'] as const;

function specificity(criteria: Criteria): number {
  return CRITERIA.filter((key) => criteria[key] !== null).length;
}

/** The structures in use, most specific first. */
export async function activeStructures(work: Work): Promise<Structure[]> {
  const structures = await work.db
    .selectFrom('feeStructures')
    .selectAll()
    .where('active', '=', 1)
    .execute();
  return structures.toSorted((first, second) => specificity(second) - specificity(first));
}

/** `structures` must be in the order that `activeStructures` gives. */
export function structureFor(
  structures: readonly Structure[],
  student: Criteria,
): Structure | undefined {
  return structures.find((structure) =>
    CRITERIA.every((key) => structure[key] === null || structure[key] === student[key]),
  );
}

/** The students whom both would fit, if there can be any. */
function overlapOf(first: Criteria, second: Criteria): Criteria | undefined {
  if (CRITERIA.some((key) => first[key] && second[key] && first[key] !== second[key]))
    return undefined;
  return {
    programmeId: first.programmeId ?? second.programmeId,
    intakeId: first.intakeId ?? second.intakeId,
    yearOfStudy: first.yearOfStudy ?? second.yearOfStudy,
    sponsorTypeId: first.sponsorTypeId ?? second.sponsorTypeId,
  };
}

/** Refuses two equally specific structures that fit one student, unless a third outranks both. */
export async function assertNoTies(work: Work): Promise<void> {
  const structures = await activeStructures(work);
  for (const [rank, peers] of Map.groupBy(structures, specificity)) {
    for (const [index, first] of peers.entries()) {
      for (const second of peers.slice(index + 1)) {
        const overlap = overlapOf(first, second);
        const winner = overlap && structureFor(structures, overlap);
        if (winner && specificity(winner) === rank)
          throw refuse('fees.structures-tie', { first: first.name, second: second.name });
      }
    }
  }
}
