import type { SignedInUser } from '#shared/access.ts';
import { selectByKeys } from '../database/queries.ts';
import type { Work } from '../work.ts';
import { findActiveUser } from './actors.ts';
import { isLockedOut } from './lock-out.ts';
import { passwordMarkOf } from './passwords.ts';
import { policyOf } from './policy.ts';

export interface UserStanding {
  id: string;
  /** Null when she may no longer sign in. */
  user: SignedInUser | null;
  passwordMark: string;
}

/**
 * Lets a till drop the offline sign-in of someone who was disabled or locked out, or whose password
 * changed. A lock-out leaves her present session alone, or any stranger could stop a counter.
 */
export async function standingOf(
  work: Work,
  userIds: string[],
  workstationId: string,
): Promise<UserStanding[]> {
  const policy = await policyOf(work.db);
  const accounts = await selectByKeys(userIds, (ids) =>
    work.db.selectFrom('users').selectAll().where('id', 'in', ids).execute(),
  );
  const standings: UserStanding[] = [];
  for (const account of accounts) {
    const locked = isLockedOut(account, policy, new Date(work.now));
    standings.push({
      id: account.id,
      user: (await findActiveUser(work.platform, work.db, account.id, workstationId)) ?? null,
      passwordMark: locked ? '' : passwordMarkOf(account.passwordHash),
    });
  }
  return standings;
}
