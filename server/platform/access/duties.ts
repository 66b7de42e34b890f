import { z } from 'zod';
import type { Permission } from '#shared/access.ts';
import { newId } from '#shared/ids.ts';
import { found, refuse } from '#shared/refusal.ts';
import { optionalTextSchema } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { audit } from '../audit/audit.ts';
import { getRecord, type RowOf } from '../records.ts';
import type { Work } from '../work.ts';
import { knownPermissions } from './actors.ts';
import { lockAdministration } from './administrators.ts';
import { assertEveryCampus } from './scope.ts';

type DutyRule = RowOf<'dutyRules'>;

export const dutyRuleSchema = z.object({
  held: z.string(),
  denied: z.string(),
  reason: optionalTextSchema(200),
});

/** Users who already hold both keep their roles, and are denied the second from now on. */
export async function addDutyRule(
  work: Work,
  input: z.output<typeof dutyRuleSchema>,
): Promise<string> {
  assertEveryCampus(work);
  await lockAdministration(work);
  const [held, denied] = [permissionAt(work, input, 'held'), permissionAt(work, input, 'denied')];
  if (held === denied) throw refuse('duties.same', {}, 'denied');
  if (denied === 'users.manage') throw refuse('duties.users-first', {}, 'denied');
  const existing = await work.db
    .selectFrom('dutyRules')
    .select('id')
    .where('held', 'in', [held, denied])
    .where('denied', 'in', [held, denied])
    .executeTakeFirst();
  if (existing) throw refuse('duties.exists');

  const rule = { id: newId(), held, denied, reason: input.reason };
  await work.db.insertInto('dutyRules').values(rule).execute();
  await auditRule(work, rule, 'created');
  return rule.id;
}

export async function removeDutyRule(work: Work, { id }: { id: string }): Promise<void> {
  assertEveryCampus(work);
  const rule = await getRecord(work, 'dutyRules', id);
  await work.db.deleteFrom('dutyRules').where('id', '=', id).execute();
  await auditRule(work, rule, 'withdrawn');
}

/** Makes a change to users or roles, and refuses it if someone newly holds both sides of a rule. */
export async function keepingDutiesApart(
  work: Work,
  field: string | undefined,
  change: () => Promise<void>,
): Promise<void> {
  const before = await conflicts(work);
  await change();
  const fresh = (await conflicts(work)).find(
    ({ id, userId }) => !before.some((old) => old.id === id && old.userId === userId),
  );
  if (fresh) throw refuse('duties.conflict', { login: fresh.login, ...inWords(fresh) }, field);
}

function conflicts(work: Work): Promise<(DutyRule & { userId: string; login: string })[]> {
  return work.db
    .selectFrom('dutyRules as duty')
    .innerJoin('rolePermissions as one', 'one.permission', 'duty.held')
    .innerJoin('userRoles as holder', 'holder.roleId', 'one.roleId')
    .innerJoin('userRoles as also', 'also.userId', 'holder.userId')
    .innerJoin('rolePermissions as other', 'other.roleId', 'also.roleId')
    .innerJoin('users', 'users.id', 'holder.userId')
    .selectAll('duty')
    .select(['holder.userId', 'users.login'])
    .whereRef('other.permission', '=', 'duty.denied')
    .execute();
}

function permissionAt(
  work: Work,
  input: { held: string; denied: string },
  field: 'held' | 'denied',
): Permission {
  return found(knownPermissions(work.platform, [input[field]], field)[0]);
}

function inWords({ held, denied }: DutyRule): { held: string; denied: string } {
  return { held: t(`permission.${held}`), denied: t(`permission.${denied}`) };
}

function auditRule(work: Work, rule: DutyRule, action: string): Promise<void> {
  const label = t('duties.label', inWords(rule));
  const after = { reason: rule.reason };
  return audit(work, { kind: 'duty-rule', id: rule.id, label, action, after });
}
