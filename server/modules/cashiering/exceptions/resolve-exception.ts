import { z } from 'zod';
import { assertInScope } from '#platform/access/scope.ts';
import { audit } from '#platform/audit/audit.ts';
import { getRecord, lockRow } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { refuse } from '#shared/refusal.ts';
import { idSchema, textSchema } from '#shared/schemas.ts';
import { labelOf } from '#shared/texts/index.ts';
import { postDocument, readDocument } from '../delivery/post-document.ts';
import { closeExceptions } from './raise-exception.ts';

export const resolutionSchema = z.object({
  id: idSchema,
  /** For a document that is set aside or held, `post` tries again and `dismiss` leaves it out. */
  action: z.enum(['post', 'dismiss']),
  reason: textSchema(200),
});

export async function resolveException(
  work: Work,
  { id, action, reason }: z.output<typeof resolutionSchema>,
): Promise<void> {
  const { workstationId } = await getRecord(work, 'tillExceptions', id);
  const workstation = await getRecord(work, 'workstations', workstationId);
  assertInScope(work, workstation.campusId);
  await lockRow(work, 'tills', workstationId, 'unsent');
  const exception = await getRecord(work, 'tillExceptions', id);
  if (exception.resolvedAt) return;
  if (exception.kind === 'unknown-payer' || exception.kind === 'used-reference')
    throw refuse('cashiering.resolve-on-receipt');

  if (exception.tillDocumentId) {
    const stored = await getRecord(work, 'tillDocuments', exception.tillDocumentId);
    const document = readDocument(stored.body);
    if (document?.user.id === work.actor.userId) throw refuse('till.own-shift');
    if (action === 'dismiss' && document?.kind === 'receipt')
      throw refuse('cashiering.money-was-taken');
    if (action === 'post')
      await postDocument(
        work,
        { id: workstationId, lastDate: work.formats.dayOf(new Date(workstation.enrolledAt)) },
        stored,
      );
    await work.db
      .updateTable('tillDocuments')
      .set({ status: action === 'post' ? 'posted' : 'dismissed' })
      .where('id', '=', stored.id)
      .execute();
  }
  await closeExceptions(work, { column: 'id', id }, reason);
  await audit(work, {
    kind: 'exception',
    id,
    label: `${workstation.code} ${labelOf('exception.', exception.kind)}`,
    action: action === 'post' ? 'posted' : 'dismissed',
    after: { reason },
  });
}
