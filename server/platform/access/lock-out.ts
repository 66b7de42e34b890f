import { z } from 'zod';
import { idSchema } from '#shared/schemas.ts';
import { closeAlert, raiseAlert } from '../alerts/alerts.ts';
import { findRecord, lockRecord } from '../records.ts';
import type { Work } from '../work.ts';
import { auditAccount, noteOnAccount, type Account } from './account.ts';
import type { Policy } from './policy.ts';
import { assertEveryCampus } from './scope.ts';

export function isLockedOut(account: Account, { lockMinutes }: Policy, now: Date): boolean {
  if (!account.lockedAt) return false;
  return lockMinutes === 0 || now.getTime() - Date.parse(account.lockedAt) < lockMinutes * 60_000;
}

/** The caller holds the account's row, and must commit although it refuses the attempt. */
export async function countFailure(work: Work, account: Account, policy: Policy): Promise<void> {
  // A lock that has run out starts the count again.
  const failures = (account.lockedAt ? 0 : (account.failures ?? 0)) + 1;
  const locks = failures >= policy.maxFailures;
  await noteOnAccount(work, account.id, { failures, lockedAt: locks ? work.now : null });
  if (!locks) return;
  await auditAccount(work, account, 'locked-out');
  await raiseAlert(work, {
    topic: `locked:${account.id}`,
    text: 'access.locked-alert',
    values: { login: account.login, failures, place: work.actor.place },
  });
}

export async function clearFailures(work: Work, account: Account): Promise<void> {
  if (account.failures) await noteOnAccount(work, account.id, { failures: null, lockedAt: null });
  if (account.lockedAt) await closeAlert(work, `locked:${account.id}`);
}

export async function unlockUser(work: Work, { id }: { id: string }): Promise<void> {
  assertEveryCampus(work);
  const account = await lockRecord(work, 'users', id);
  await clearFailures(work, account);
  if (account.lockedAt) await auditAccount(work, account, 'unlocked');
}

export const offlineLocksSchema = z
  .array(z.object({ userId: idSchema, at: z.iso.datetime() }))
  .max(500);

/** A station's word that it shut these users out while the server was away. */
export async function recordOfflineLocks(
  work: Work,
  locks: z.output<typeof offlineLocksSchema>,
): Promise<void> {
  for (const { userId, at } of locks) {
    // A restored database may not know her.
    const account = await findRecord(work, 'users', userId);
    if (!account) continue;
    await auditAccount(work, account, 'locked-offline', { time: at });
    await raiseAlert(work, {
      topic: `locked-offline:${userId}`,
      text: 'access.locked-offline-alert',
      values: { login: account.login, place: work.actor.place, at: work.formats.instant(at) },
    });
  }
}
