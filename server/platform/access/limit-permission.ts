import { z } from 'zod';
import { found, refuse } from '#shared/refusal.ts';
import { idSchema } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { audit } from '../audit/audit.ts';
import { insertRows } from '../database/queries.ts';
import { getRecord } from '../records.ts';
import type { Work } from '../work.ts';
import { knownPermissions } from './actors.ts';
import { lockAdministration } from './administrators.ts';
import { assertEveryCampus } from './scope.ts';

export const limitSchema = z.object({
  permission: z.string(),
  /** None lifts the limit. */
  workstationIds: z.array(idSchema).max(500),
});

export interface Limits {
  workstations: { id: string; code: string; name: string }[];
  places: { permission: string; workstationId: string }[];
}

export async function listLimits({ db }: Work): Promise<Limits> {
  return {
    workstations: await db
      .selectFrom('workstations')
      .select(['id', 'code', 'name'])
      .orderBy('code')
      .execute(),
    places: await db.selectFrom('permissionPlaces').selectAll().execute(),
  };
}

/** Makes a permission hold at the named workstations alone, whichever role gives it. */
export async function limitPermission(
  work: Work,
  input: z.output<typeof limitSchema>,
): Promise<void> {
  assertEveryCampus(work);
  await lockAdministration(work);
  const permission = found(knownPermissions(work.platform, [input.permission], 'permission')[0]);
  const chosen = [];
  for (const id of new Set(input.workstationIds))
    chosen.push(await getRecord(work, 'workstations', id, 'workstationIds'));
  const codes = chosen.map(({ code }) => code).toSorted();
  if (permission === 'users.manage' && codes.length > 0 && !codes.includes(work.actor.place))
    throw refuse('places.shuts-you-out', {}, 'workstationIds');

  const before = await work.db
    .selectFrom('permissionPlaces')
    .innerJoin('workstations', 'workstations.id', 'permissionPlaces.workstationId')
    .select('code')
    .where('permission', '=', permission)
    .orderBy('code')
    .execute();
  await work.db.deleteFrom('permissionPlaces').where('permission', '=', permission).execute();
  await insertRows(
    work.db,
    'permissionPlaces',
    chosen.map(({ id }) => ({ permission, workstationId: id })),
  );
  const inWords = (list: string[]): object => ({
    workstations: list.join(', ') || t('places.anywhere'),
  });
  if (before.length + codes.length > 0)
    await audit(work, {
      kind: 'permission',
      id: permission,
      label: t(`permission.${permission}`),
      action: 'changed',
      before: inWords(before.map(({ code }) => code)),
      after: inWords(codes),
    });
}
