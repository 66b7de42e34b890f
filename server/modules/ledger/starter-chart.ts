import { saveItem } from '#platform/lists/save-item.ts';
import type { Work } from '#platform/work.ts';
import { t } from '#shared/texts/index.ts';
import { accountList } from './account-list.ts';
import { ROLE_ACCOUNTS, type AccountRole } from './account-roles.ts';

/** Creates an account for each job. An institution recodes and renames them, and adds its own. */
export async function createStarterChart(work: Work): Promise<void> {
  for (const role of Object.keys(ROLE_ACCOUNTS) as AccountRole[]) {
    const accountId = await saveItem(work, accountList, {
      values: { ...ROLE_ACCOUNTS[role], name: t(`account.${role}`) },
    });
    await work.db.insertInto('accountRoles').values({ role, accountId }).execute();
  }
}
