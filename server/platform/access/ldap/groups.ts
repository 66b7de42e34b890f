import { z } from 'zod';
import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import { idSchema, textSchema } from '#shared/schemas.ts';
import { audit } from '../../audit/audit.ts';
import { getRecord } from '../../records.ts';
import type { Work } from '../../work.ts';
import { lockAdministration } from '../administrators.ts';
import type { Assignment } from '../save-user.ts';
import { assertEveryCampus } from '../scope.ts';
import { comparable } from './searches.ts';

export const groupSchema = z.object({
  // The whole name: anyone who may make a group in some unit can give it another's short name.
  groupDn: textSchema(500).regex(/^[\w ]+=.+,[\w ]+=./, 'ldap.bad-group'),
  roleId: idSchema,
  campusId: idSchema.nullable(),
});

export async function mapGroup(work: Work, input: z.output<typeof groupSchema>): Promise<string> {
  assertEveryCampus(work);
  await lockAdministration(work);
  const { groupDn, roleId, campusId } = input;
  await getRecord(work, 'roles', roleId, 'roleId');
  if (campusId) await getRecord(work, 'campuses', campusId, 'campusId');
  const mapped = await rolesOfGroups(work, [groupDn]);
  if (mapped.some((role) => role.roleId === roleId && role.campusId === campusId))
    throw refuse('ldap.group-mapped', {}, 'roleId');

  const id = newId();
  await work.db
    .insertInto('directoryGroups')
    .values({ id, ...input })
    .execute();
  const after = { roleId, campusId };
  await audit(work, { kind: 'directory-group', id, label: groupDn, action: 'created', after });
  return id;
}

export async function unmapGroup(work: Work, { id }: { id: string }): Promise<void> {
  assertEveryCampus(work);
  const { groupDn, roleId, campusId } = await getRecord(work, 'directoryGroups', id);
  await work.db.deleteFrom('directoryGroups').where('id', '=', id).execute();
  const before = { roleId, campusId };
  await audit(work, { kind: 'directory-group', id, label: groupDn, action: 'withdrawn', before });
}

export async function rolesOfGroups(work: Work, groups: string[]): Promise<Assignment[]> {
  const held = new Set(groups.map(comparable));
  const mappings = await work.db.selectFrom('directoryGroups').selectAll().execute();
  const roles = mappings
    .filter(({ groupDn }) => held.has(comparable(groupDn)))
    .map(({ roleId, campusId }) => [`${roleId} ${campusId}`, { roleId, campusId }] as const);
  return [...new Map(roles).values()];
}
