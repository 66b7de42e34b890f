import { z } from 'zod';
import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import { idSchema, textSchema, versionSchema } from '#shared/schemas.ts';
import { audit } from '../audit/audit.ts';
import { insertRows } from '../database/queries.ts';
import { flag } from '../database/tables.ts';
import { assertUnique, getRecord, insertRecord, lockRecord, updateRecord } from '../records.ts';
import type { Work } from '../work.ts';
import { hashPassword, passwordSchema } from './passwords.ts';
import { assertEveryCampus } from './scope.ts';
import { endSessionsOf } from './sessions.ts';
import { standardRoleId } from './standard-roles.ts';

export const loginSchema = z
  .string()
  .trim()
  .toLowerCase()
  .min(1)
  .max(60)
  .regex(/^[a-z0-9._@-]*$/, 'access.login-characters');

export const userSchema = z.object({
  id: idSchema.optional(),
  version: versionSchema.optional(),
  login: loginSchema,
  name: textSchema(200),
  /** Needed for a new user. For an existing one it resets the password. */
  password: passwordSchema.nullish(),
  active: z.boolean(),
  roles: z
    .array(z.object({ roleId: idSchema, campusId: idSchema.nullable() }))
    .min(1)
    .max(50),
});

type UserInput = z.output<typeof userSchema>;

export async function getUser(
  work: Work,
  { id }: { id: string },
): Promise<Omit<UserInput, 'password'>> {
  assertEveryCampus(work);
  const { version, login, name, active } = await getRecord(work, 'users', id);
  const roles = await work.db
    .selectFrom('userRoles')
    .select(['roleId', 'campusId'])
    .where('userId', '=', id)
    .orderBy('id')
    .execute();
  return { id, version, login, name, active: active === 1, roles };
}

export async function saveUser(work: Work, input: UserInput): Promise<string> {
  assertEveryCampus(work);
  await lockAdministration(work);
  await assertUnique(work, 'users', 'login', input.login, input.id);
  const subject = { kind: 'user', label: input.login };
  const values = { login: input.login, name: input.name, active: flag(input.active) };
  const passwordHash = input.password ? await hashPassword(input.password) : undefined;

  let { id } = input;
  if (id) {
    if ((await lockRecord(work, 'users', id)).version !== input.version)
      throw refuse('record.changed');
    await updateRecord(work, 'users', { ...subject, id }, { ...values, passwordHash });
    if (passwordHash || !input.active) await endSessionsOf(work, id);
  } else {
    if (!passwordHash) throw refuse('input.required', {}, 'password');
    id = await insertRecord(work, 'users', subject, {
      ...values,
      passwordHash,
      createdAt: work.now,
    });
  }
  await assignRoles(work, id, input);
  await assertSomeoneAdministers(work);
  return id;
}

async function assignRoles(work: Work, userId: string, input: UserInput): Promise<void> {
  const before = await rolesInWords(work, userId);
  for (const { roleId, campusId } of input.roles) {
    await getRecord(work, 'roles', roleId, 'roles');
    if (campusId) await getRecord(work, 'campuses', campusId, 'roles');
  }
  await work.db.deleteFrom('userRoles').where('userId', '=', userId).execute();
  await insertRows(
    work.db,
    'userRoles',
    input.roles.map((role) => ({ id: newId(), userId, ...role })),
  );
  const after = await rolesInWords(work, userId);
  if (before === after) return;
  if (input.id)
    await work.db
      .updateTable('users')
      .set((eb) => ({ version: eb('version', '+', 1) }))
      .where('id', '=', userId)
      .execute();
  await audit(work, {
    kind: 'user',
    id: userId,
    label: input.login,
    action: 'changed',
    before: { roles: before },
    after: { roles: after },
  });
}

async function rolesInWords(work: Work, userId: string): Promise<string> {
  const rows = await work.db
    .selectFrom('userRoles')
    .innerJoin('roles', 'roles.id', 'userRoles.roleId')
    .leftJoin('campuses', 'campuses.id', 'userRoles.campusId')
    .select(['roles.name as role', 'campuses.name as campus'])
    .where('userRoles.userId', '=', userId)
    .execute();
  return rows
    .map(({ role, campus }) => (campus ? `${role} (${campus})` : role))
    .toSorted()
    .join(', ');
}

/** Changes to users and roles take turns, so that two of them cannot each remove the last admin. */
export async function lockAdministration(work: Work): Promise<void> {
  await lockRecord(work, 'roles', await standardRoleId(work.db, 'admin'));
}

export async function assertSomeoneAdministers(work: Work): Promise<void> {
  const admin = await work.db
    .selectFrom('users')
    .innerJoin('userRoles', 'userRoles.userId', 'users.id')
    .innerJoin('rolePermissions', 'rolePermissions.roleId', 'userRoles.roleId')
    .select('users.id')
    .where('users.active', '=', 1)
    .where('userRoles.campusId', 'is', null)
    .where('rolePermissions.permission', '=', 'users.manage')
    .limit(1)
    .executeTakeFirst();
  if (!admin) throw refuse('access.last-admin');
}
