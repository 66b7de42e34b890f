import { z } from 'zod';
import { refuse } from '#shared/refusal.ts';
import { idSchema, textSchema } from '#shared/schemas.ts';
import { assertInScope } from '../access/scope.ts';
import { audit } from '../audit/audit.ts';
import { findRecord, lockRecord } from '../records.ts';
import type { Context } from '../rpc/context.ts';
import type { Work } from '../work.ts';

/** All that a revoked workstation may still call. */
const DELIVERY = 'cashiering.till.deliver';

export const revocationSchema = z.object({
  id: idSchema,
  reason: textSchema(200),
  /** For a stolen machine, whose clock cannot be believed. */
  holdAll: z.boolean().default(false),
});

/** Revoking again can only tighten: it keeps the first time, and may add `holdAll`. */
export async function revokeWorkstation(
  work: Work,
  { id, reason, holdAll }: z.output<typeof revocationSchema>,
): Promise<void> {
  const workstation = await lockRecord(work, 'workstations', id);
  assertInScope(work, workstation.campusId);
  const earlier = await findRecord(work, 'revocations', id);
  if (earlier && (earlier.holdAll || !holdAll)) return;
  if (earlier) await holdEverythingFrom(work, id);
  else
    await work.db
      .insertInto('revocations')
      .values({ id, reason, revokedAt: work.now, holdAll: holdAll ? 1 : 0 })
      .execute();
  await audit(work, {
    kind: 'workstation',
    id,
    label: workstation.code,
    action: 'revoked',
    after: { reason, holdAll },
  });
}

export async function holdEverythingFrom(work: Work, workstationId: string): Promise<void> {
  await work.db
    .updateTable('revocations')
    .set({ holdAll: 1 })
    .where('id', '=', workstationId)
    .execute();
}

/** Stands before every procedure and route. A delivery skips it, and pays for no query. */
export async function assertNotRevoked(
  { platform, workstation }: Context,
  path: string,
): Promise<void> {
  if (!workstation || path === DELIVERY) return;
  const revoked = await platform.database.reader
    .selectFrom('revocations')
    .select('id')
    .where('id', '=', workstation.id)
    .executeTakeFirst();
  if (revoked) throw refuse('workstation.revoked');
}
