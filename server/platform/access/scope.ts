import { sql, type Expression, type SqlBool } from 'kysely';
import { covers, scopeOf, type Permission } from '#shared/access.ts';
import { refuse } from '#shared/refusal.ts';
import { labelOf } from '#shared/texts/index.ts';
import { ALWAYS } from '../database/queries.ts';
import type { Caller } from '../work.ts';

/** One permission, any one of several, or none beyond being signed in. */
export type Need = Permission | readonly Permission[] | 'signed-in';

export function may(caller: Pick<Caller, 'actor'>, need: Need): boolean {
  return need === 'signed-in' || scopeOf(caller.actor.grants, need) !== undefined;
}

/** Refuses a caller without the permission, and narrows the scope to where she holds it. */
export function withPermission<Who extends Caller>(caller: Who, need: Need): Who {
  const { grants } = caller.actor;
  const scope =
    need === 'signed-in'
      ? (scopeOf(grants, Object.keys(grants) as Permission[]) ?? [])
      : scopeOf(grants, need);
  if (!scope)
    throw refuse('access.forbidden', {
      permission: labelOf('permission.', [need].flat()[0] ?? ''),
    });
  return { ...caller, scope };
}

/** A condition on a campus column. Rows of no campus belong to everyone. */
export function inScope({ scope }: Caller, campusColumn: string): Expression<SqlBool> {
  if (scope === 'all') return ALWAYS;
  const campus = sql.ref(campusColumn);
  return scope.length === 0
    ? sql`${campus} is null`
    : sql`(${campus} is null or ${campus} in (${sql.join(scope)}))`;
}

export function assertInScope(caller: Caller, campusId: string | null, field?: string): void {
  if (!covers(caller.scope, campusId)) throw refuse('access.other-campus', {}, field);
}

/** For work that touches every campus, such as closing a period or editing a role. */
export function assertEveryCampus(caller: Caller): void {
  if (caller.scope !== 'all') throw refuse('access.every-campus');
}
