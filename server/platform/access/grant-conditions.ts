import { sql, type Expression, type SqlBool } from 'kysely';
import type { Db } from '../database/tables.ts';

// Conditions on a query that joins `userRoles` to `rolePermissions`.

const PERMISSION = sql.ref<never>('rolePermissions.permission');

/** The permission is not limited to named workstations, or this is one of them. */
export function holdsAt(db: Db, workstationId: string | undefined): Expression<SqlBool> {
  const places = db
    .selectFrom('permissionPlaces as place')
    .select('place.permission')
    .where('place.permission', '=', PERMISSION);
  return workstationId
    ? sql`(not exists ${places} or exists ${places.where('place.workstationId', '=', workstationId)})`
    : sql`not exists ${places}`;
}

/** The user also holds a permission that a rule keeps apart from this one. */
export function deniedByDuties(db: Db): Expression<SqlBool> {
  const rules = db
    .selectFrom('dutyRules as duty')
    .innerJoin('rolePermissions as other', 'other.permission', 'duty.held')
    .innerJoin('userRoles as holder', 'holder.roleId', 'other.roleId')
    .select('duty.id')
    .where('duty.denied', '=', PERMISSION)
    .where('holder.userId', '=', sql.ref<string>('userRoles.userId'));
  return sql`exists ${rules}`;
}
