import { selectByKeys } from '#platform/database/queries.ts';
import type { RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { divideFees, type Part } from '../sponsors/divide-fees.ts';
import { loadShares } from '../sponsors/shares-of.ts';
import { activeStructures, structureFor, type Structure } from '../structures/matching.ts';
import type { FeeLine } from '../structures/save-structure.ts';

export type Student = RowOf<'students'> & { name: string };

export interface Bill {
  outcome: 'due';
  student: Student;
  structure: Structure;
  edition: number;
  fees: FeeLine[];
  parts: Part[];
}

export type Quote = Bill | { outcome: 'invoiced' | 'no-structure' | 'nothing-due' };

/** Works out what each of a batch of students would be billed for a term. It writes nothing. */
export async function quoteTerm(
  work: Work,
  termId: string,
  students: readonly Student[],
): Promise<Quote[]> {
  if (students.length === 0) return [];
  const { db } = work;
  const ids = students.map(({ id }) => id);
  const bills = await db
    .selectFrom('termBills')
    .select('studentId')
    .where('studentId', 'in', ids)
    .where('termId', '=', termId)
    .where('standing', '=', 1)
    .execute();
  const invoiced = new Set(bills.map((bill) => bill.studentId));
  const occasional = Map.groupBy(
    await db.selectFrom('occasionalFees').selectAll().where('studentId', 'in', ids).execute(),
    (fee) => fee.studentId,
  );
  const sharesOf = await loadShares(work, students);

  const structures = await activeStructures(work);
  const matches = students.map((student) => structureFor(structures, student));
  const used = [...new Set(matches.flatMap((structure) => structure?.id ?? []))];
  const kept = await selectByKeys(used, (batch) =>
    db.selectFrom('keptTariffs').selectAll().where('structureId', 'in', batch).execute(),
  );
  const lines = await selectByKeys(used, (batch) =>
    db
      .selectFrom('feeLines')
      .innerJoin('voteHeads', 'voteHeads.id', 'feeLines.voteHeadId')
      .selectAll('feeLines')
      .select('voteHeads.refundable')
      .where('structureId', 'in', batch)
      .orderBy('position')
      .execute(),
  );
  const editions = Map.groupBy(lines, (line) => `${line.structureId} ${line.edition}`);

  return students.map((student, index): Quote => {
    if (invoiced.has(student.id)) return { outcome: 'invoiced' };
    const structure = matches[index];
    if (!structure) return { outcome: 'no-structure' };
    const { edition } =
      kept.find((row) => row.structureId === structure.id && row.intakeId === student.intakeId) ??
      structure;
    const isBilled = ({ voteHeadId, frequency }: FeeLine): boolean =>
      frequency !== 'term' &&
      (occasional.get(student.id) ?? []).some(
        (earlier) =>
          earlier.voteHeadId === voteHeadId &&
          (frequency === 'once' || earlier.yearOfStudy === student.yearOfStudy),
      );
    const fees = (editions.get(`${structure.id} ${edition}`) ?? [])
      .filter((line) => !isBilled(line))
      .map((line) => ({ ...line, refundable: line.refundable === 1 }));
    if (fees.length === 0) return { outcome: 'nothing-due' };
    const parts = divideFees(fees, sharesOf(student));
    return { outcome: 'due', student, structure, edition, fees, parts };
  });
}
