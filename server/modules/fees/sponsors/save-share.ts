import { z } from 'zod';
import { assertEveryCampus, assertInScope } from '#platform/access/scope.ts';
import { flag } from '#platform/database/tables.ts';
import { getRecord, insertRecord, updateRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { positiveMoneySchema } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { idSchema, versionSchema } from '#shared/schemas.ts';
import { lockFeeBook } from '../fee-book.ts';
import { loadShares } from './shares-of.ts';

export const shareSchema = z.object({
  /** Given to change the share that this sponsor and student already have. */
  version: versionSchema.optional(),
  sponsorId: idSchema,
  studentId: idSchema.nullable().default(null),
  percent: z.int().min(1).max(100).nullable().default(null),
  capAmount: positiveMoneySchema.nullable().default(null),
  voteHeadId: idSchema.nullable().default(null),
  active: z.boolean().default(true),
});

/** Sets what a sponsor pays of future term invoices, for one student or for all of its students. */
export async function saveShare(
  work: Work,
  { version, active, ...share }: z.output<typeof shareSchema>,
): Promise<string> {
  if (share.percent === null && share.capAmount === null)
    throw refuse('fees.share-empty', {}, 'percent');
  await lockFeeBook(work);
  const sponsor = await getRecord(work, 'sponsors', share.sponsorId, 'sponsorId');
  const student = share.studentId
    ? await getRecord(work, 'students', share.studentId, 'studentId')
    : undefined;
  if (student) assertInScope(work, student.campusId, 'studentId');
  else assertEveryCampus(work);
  if (share.voteHeadId) {
    const head = await getRecord(work, 'voteHeads', share.voteHeadId, 'voteHeadId');
    if (head.refundable) throw refuse('fees.share-of-deposit', {}, 'voteHeadId');
  }

  const existing = await work.db
    .selectFrom('sponsorShares')
    .select('id')
    .where('sponsorId', '=', sponsor.id)
    .where('studentId', student ? '=' : 'is', share.studentId)
    .executeTakeFirst();
  if (existing && version === undefined)
    throw refuse('fees.share-exists', { sponsor: sponsor.name }, 'sponsorId');
  const subject = {
    kind: 'sponsor-share',
    label: `${sponsor.code} ${student?.number ?? ''}`.trim(),
  };
  const values = { ...share, active: flag(active) };
  const id = existing?.id ?? (await insertRecord(work, 'sponsorShares', subject, values));
  if (existing) await updateRecord(work, 'sponsorShares', { ...subject, id, version }, values);

  if (student && active) {
    const shares = (await loadShares(work, [student]))(student);
    for (const { voteHeadId } of shares) {
      const percent = shares
        .filter((other) => other.voteHeadId === null || other.voteHeadId === voteHeadId)
        .reduce((sum, other) => sum + (other.percent ?? 0), 0);
      if (percent > 100) throw refuse('fees.shares-exceed', { percent }, 'percent');
    }
  }
  return id;
}
