import { closeAlert, raiseAlert } from '../alerts/alerts.ts';
import { findInstitution } from '../institution/load-institution.ts';
import type { Platform } from '../platform.ts';
import { lockRecord, updateRecord } from '../records.ts';
import { transact, type Work } from '../work.ts';
import { daysHavePassed, noteOnAccount, type Account } from './account.ts';
import { operatorOf } from './actors.ts';
import { administratorIds, lockAdministration } from './administrators.ts';
import { policyOf, type Policy } from './policy.ts';
import { endSessionsOf } from './sessions.ts';

/** The last administrator never is, or nobody could enable the others. */
export async function isDormant(work: Work, account: Account, policy: Policy): Promise<boolean> {
  if (!account.active || !daysHavePassed(work, account.quietSince, policy.dormantDays))
    return false;
  const administrators = await administratorIds(work);
  return administrators.length !== 1 || administrators[0] !== account.id;
}

export async function disableDormantAccounts(platform: Platform): Promise<void> {
  if (!(await findInstitution(platform.database.reader))) return;
  await transact(operatorOf(platform), async (work) => {
    await lockAdministration(work);
    await work.db
      .updateTable('users')
      .set({ quietSince: work.now })
      .where('quietSince', 'is', null)
      .execute();
    const policy = await policyOf(work.db);
    const accounts = await work.db
      .selectFrom('users')
      .select(['id', 'quietSince'])
      .where('active', '=', 1)
      .orderBy('quietSince')
      .execute();
    for (const { id, quietSince } of accounts) {
      if (!daysHavePassed(work, quietSince, policy.dormantDays)) break;
      const account = await lockRecord(work, 'users', id);
      if (await isDormant(work, account, policy)) await disable(work, account, policy);
    }
  });
}

async function disable(work: Work, { id, login }: Account, policy: Policy): Promise<void> {
  const target = { kind: 'user', label: login, id, action: 'found-dormant' };
  await updateRecord(work, 'users', target, { active: 0 });
  await endSessionsOf(work, id);
  await raiseAlert(work, {
    topic: `dormant:${id}`,
    text: 'access.dormant-alert',
    values: { login, days: policy.dormantDays },
  });
}

/** Gives an account that is enabled again its full time. */
export async function wakeAccount(work: Work, id: string): Promise<void> {
  await noteOnAccount(work, id, { quietSince: work.now });
  await closeAlert(work, `dormant:${id}`);
}
