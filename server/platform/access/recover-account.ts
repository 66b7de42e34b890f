import { refuse } from '#shared/refusal.ts';
import { cleanText } from '#shared/schemas.ts';
import { raiseAlert } from '../alerts/alerts.ts';
import { lockRecord } from '../records.ts';
import type { Work } from '../work.ts';
import { auditAccount } from './account.ts';
import { lockAdministration } from './administrators.ts';
import { wakeAccount } from './dormancy.ts';
import { limitPermission } from './limit-permission.ts';
import { unlockUser } from './lock-out.ts';
import { getUser, saveUser } from './save-user.ts';
import { resetSecondFactor } from './second-factor.ts';

export interface Recovery {
  login: string;
  /** She must replace it when she signs in. A directory user becomes a local one. */
  password?: string;
  resetSecondFactor?: boolean;
  /** Lifts the limit of managing users to named workstations. */
  anyWorkstation?: boolean;
}

/** Unlocks and enables an account, for the operator at the server's command line. */
export async function recoverAccount(work: Work, recovery: Recovery): Promise<void> {
  const login = cleanText(recovery.login).toLowerCase();
  await lockAdministration(work);
  const named = await work.db
    .selectFrom('users')
    .select('id')
    .where('login', '=', login)
    .executeTakeFirst();
  if (!named) throw refuse('recover.no-such-login', { login });

  await unlockUser(work, named);
  await saveUser(work, {
    ...(await getUser(work, named)),
    active: true,
    ...(recovery.password && {
      password: recovery.password,
      mustChangePassword: true,
      fromDirectory: false,
    }),
  });
  await wakeAccount(work, named.id);
  if (recovery.resetSecondFactor) await resetSecondFactor(work, named);
  if (recovery.anyWorkstation)
    await limitPermission(work, { permission: 'users.manage', workstationIds: [] });
  await auditAccount(work, await lockRecord(work, 'users', named.id), 'recovered');
  await raiseAlert(work, {
    topic: `recovered:${named.id}`,
    text: 'recover.alert',
    values: { login },
  });
}
