import { z } from 'zod';
import type { Permission } from '#shared/access.ts';
import { refuse } from '#shared/refusal.ts';
import { codeSchema, idSchema, textSchema, versionSchema } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { audit } from '../audit/audit.ts';
import { insertRows } from '../database/queries.ts';
import { assertUnique, insertRecord, lockRecord, updateRecord } from '../records.ts';
import type { Work } from '../work.ts';
import { permissionsOf } from './actors.ts';
import { assertSomeoneAdministers, lockAdministration } from './save-user.ts';
import { assertEveryCampus } from './scope.ts';

export const roleSchema = z.object({
  id: idSchema.optional(),
  version: versionSchema.optional(),
  /** Fixed once the role exists. */
  code: codeSchema(),
  name: textSchema(200),
  permissions: z.array(z.string()),
});

export interface Roles {
  roles: { id: string; version: number; code: string; name: string; permissions: Permission[] }[];
  permissions: Permission[];
}

export async function listRoles(work: Work): Promise<Roles> {
  const roles = await work.db.selectFrom('roles').selectAll().orderBy('name').execute();
  const granted = await work.db.selectFrom('rolePermissions').selectAll().execute();
  return {
    roles: roles.map((role) => ({
      ...role,
      permissions: granted
        .filter(({ roleId }) => roleId === role.id)
        .map(({ permission }) => permission),
    })),
    permissions: permissionsOf(work.platform.modules),
  };
}

export async function saveRole(work: Work, input: z.output<typeof roleSchema>): Promise<string> {
  assertEveryCampus(work);
  await lockAdministration(work);
  const permissions = permissionsOf(work.platform.modules).filter((permission) =>
    input.permissions.includes(permission),
  );
  if (permissions.length < new Set(input.permissions).size)
    throw refuse('input.invalid', {}, 'permissions');
  const subject = { kind: 'role', label: input.name };

  let { id } = input;
  if (id) {
    const { version } = await lockRecord(work, 'roles', id);
    if (version !== input.version) throw refuse('record.changed');
    await updateRecord(work, 'roles', { ...subject, id }, { name: input.name });
    await work.db
      .updateTable('roles')
      .set({ version: version + 1 })
      .where('id', '=', id)
      .execute();
  } else {
    await assertUnique(work, 'roles', 'code', input.code);
    id = await insertRecord(work, 'roles', subject, { code: input.code, name: input.name });
  }
  await grant(work, { ...subject, id }, permissions);
  await assertSomeoneAdministers(work);
  return id;
}

async function grant(
  work: Work,
  role: { kind: string; label: string; id: string },
  permissions: Permission[],
): Promise<void> {
  const held = (
    await work.db
      .selectFrom('rolePermissions')
      .select('permission')
      .where('roleId', '=', role.id)
      .execute()
  ).map(({ permission }) => permission);
  await work.db.deleteFrom('rolePermissions').where('roleId', '=', role.id).execute();
  await insertRows(
    work.db,
    'rolePermissions',
    permissions.map((permission) => ({ roleId: role.id, permission })),
  );

  const onlyIn = (these: Permission[], those: Permission[]): string[] =>
    these.filter((name) => !those.includes(name)).map((name) => t(`permission.${name}`));
  const after = { granted: onlyIn(permissions, held), withdrawn: onlyIn(held, permissions) };
  if (after.granted.length + after.withdrawn.length > 0)
    await audit(work, { ...role, action: 'changed', after });
}
