import { refuse } from '#shared/refusal.ts';
import { lockRecord } from '../records.ts';
import type { Work } from '../work.ts';
import { standardRoleId } from './standard-roles.ts';

/** Changes to users and roles take turns, so that two of them cannot each remove the last admin. */
export async function lockAdministration(work: Work): Promise<void> {
  await lockRecord(work, 'roles', await standardRoleId(work.db, 'admin'));
}

/** The users who can manage users on every campus, also while the directory is down. */
export async function administratorIds(work: Work): Promise<string[]> {
  const rows = await work.db
    .selectFrom('users')
    .innerJoin('userRoles', 'userRoles.userId', 'users.id')
    .innerJoin('rolePermissions', 'rolePermissions.roleId', 'userRoles.roleId')
    .select('users.id')
    .distinct()
    .where('users.active', '=', 1)
    .where('users.fromDirectory', 'is', null)
    .where('userRoles.campusId', 'is', null)
    .where('rolePermissions.permission', '=', 'users.manage')
    .execute();
  return rows.map(({ id }) => id);
}

export async function assertSomeoneAdministers(work: Work): Promise<void> {
  if ((await administratorIds(work)).length === 0) throw refuse('access.last-admin');
}
