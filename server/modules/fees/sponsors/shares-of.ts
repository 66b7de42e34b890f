import { assertInScope } from '#platform/access/scope.ts';
import { getRecord, type RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';

type StoredShare = RowOf<'sponsorShares'>;
type Student = Pick<RowOf<'students'>, 'id' | 'sponsorId'>;

/**
 * Gives the shares that hold for each of a batch of students. A student's own share with a
 * sponsor, even one that has ended, replaces that sponsor's general one.
 */
export async function loadShares(
  work: Work,
  students: readonly Student[],
): Promise<(student: Student) => StoredShare[]> {
  const shares = work.db
    .selectFrom('sponsorShares as share')
    .innerJoin('sponsors', 'sponsors.id', 'share.sponsorId')
    .selectAll('share')
    .where('sponsors.active', '=', 1)
    .orderBy('sponsors.code');
  const general = await shares.where('share.studentId', 'is', null).execute();
  const ids = students.map(({ id }) => id);
  const personal = Map.groupBy(
    await shares.where('share.studentId', 'in', ids).execute(),
    (share) => share.studentId,
  );
  return (student) => {
    const own = personal.get(student.id) ?? [];
    const inherited = own.some(({ sponsorId }) => sponsorId === student.sponsorId)
      ? []
      : general.filter(({ sponsorId }) => sponsorId === student.sponsorId);
    return [...inherited, ...own].filter((share) => share.active);
  };
}

export async function getShare(work: Work, { id }: { id: string }): Promise<StoredShare> {
  const share = await getRecord(work, 'sponsorShares', id);
  if (share.studentId)
    assertInScope(work, (await getRecord(work, 'students', share.studentId)).campusId);
  return share;
}
