import { widerOf, type Grants, type Permission, type SignedInUser } from '#shared/access.ts';
import { t } from '#shared/texts/index.ts';
import type { Db } from '../database/tables.ts';
import { loadInstitution } from '../institution/load-institution.ts';
import type { Module } from '../module.ts';
import type { Platform } from '../platform.ts';
import type { Actor, Caller } from '../work.ts';

export function permissionsOf(modules: readonly Module[]): Permission[] {
  return modules.flatMap((module) => Object.keys(module.permissions) as Permission[]);
}

/** Whoever can read the data folder: the command line, and the server's own housekeeping. */
export function operatorOf(platform: Platform): Caller {
  const grants = Object.fromEntries(permissionsOf(platform.modules).map((name) => [name, 'all']));
  return {
    platform,
    scope: 'all',
    actor: { userId: null, name: t('access.operator'), grants, place: t('access.command-line') },
  };
}

export function actorOf(user: SignedInUser, place: string): Actor {
  return { userId: user.id, name: user.name, grants: user.grants, place };
}

/** An active user, with what her roles allow in the modules that are switched on. */
export async function findActiveUser(
  platform: Platform,
  db: Db,
  id: string,
): Promise<SignedInUser | undefined> {
  const user = await db
    .selectFrom('users')
    .select(['id', 'login', 'name'])
    .where('id', '=', id)
    .where('active', '=', 1)
    .executeTakeFirst();
  if (!user) return undefined;
  const { modulesOff } = await loadInstitution(db);
  const available = new Set(
    permissionsOf(platform.modules.filter((module) => !modulesOff.includes(module.name))),
  );
  const rows = await db
    .selectFrom('userRoles')
    .innerJoin('roles', 'roles.id', 'userRoles.roleId')
    .innerJoin('rolePermissions', 'rolePermissions.roleId', 'roles.id')
    .select(['roles.name', 'userRoles.campusId', 'rolePermissions.permission'])
    .where('userRoles.userId', '=', id)
    .execute();

  const grants: Grants = {};
  for (const { permission, campusId } of rows) {
    if (available.has(permission))
      grants[permission] = widerOf(grants[permission], campusId ? [campusId] : 'all');
  }
  return { ...user, roles: [...new Set(rows.map((row) => row.name))].toSorted(), grants };
}
