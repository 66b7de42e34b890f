import { z } from 'zod';
import { assertEveryCampus } from '#platform/access/scope.ts';
import { getRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { scale, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { idSchema } from '#shared/schemas.ts';
import { lockFeeBook } from '../fee-book.ts';
import { activeStructures, assertNoTies } from './matching.ts';
import { addStructure, linesOf } from './save-structure.ts';

const WHOLE_BASIS_POINTS = 10_000;

export const copySchema = z.object({
  from: z.union([z.object({ structureId: idSchema }), z.object({ intakeId: idSchema })]),
  toIntakeId: idSchema,
  /** Hundredths of a percent: 750 raises fees by 7.5%. */
  raiseBasisPoints: z.int().min(-9900, 'fees.raise-range').max(100_000, 'fees.raise-range'),
});

/** Copies one structure, or all of an intake's, to another intake. Returns the copies' ids. */
export async function copyStructures(
  work: Work,
  { from, toIntakeId, raiseBasisPoints }: z.output<typeof copySchema>,
): Promise<string[]> {
  assertEveryCampus(work);
  await lockFeeBook(work);
  const intake = await getRecord(work, 'intakes', toIntakeId, 'toIntakeId');
  const originals =
    'structureId' in from
      ? [await getRecord(work, 'feeStructures', from.structureId)]
      : (await activeStructures(work)).filter(({ intakeId }) => intakeId === from.intakeId);
  if (originals.length === 0) throw refuse('fees.nothing-to-copy', {}, 'intakeId');

  // A raised fee is rounded to whole units of the currency, as published fees are.
  const unit = 10 ** work.formats.country.decimals;
  const raised = (amount: Money): Money => {
    const units = scale(amount, WHOLE_BASIS_POINTS + raiseBasisPoints, WHOLE_BASIS_POINTS * unit);
    return raiseBasisPoints === 0 || units === 0 ? amount : scale(units, unit);
  };
  const copies: string[] = [];
  for (const original of originals) {
    const old = original.intakeId && (await getRecord(work, 'intakes', original.intakeId)).name;
    const name =
      old && original.name.includes(old)
        ? original.name.replace(old, () => intake.name)
        : `${original.name}, ${intake.name}`;
    const lines = await linesOf(work, original.id, original.edition);
    copies.push(
      await addStructure(work, {
        ...original,
        name: name.slice(0, 200).toWellFormed(),
        intakeId: intake.id,
        active: true,
        lines: lines.map((line) => ({ ...line, amount: raised(line.amount) })),
      }),
    );
  }
  await assertNoTies(work);
  return copies;
}
