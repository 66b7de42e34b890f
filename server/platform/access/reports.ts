import { sql, type Expression, type RawBuilder, type SqlBool } from 'kysely';
import { t, textsUnder } from '#shared/texts/index.ts';
import type { Db } from '../database/tables.ts';
import { defineReport, when } from '../reports/report.ts';
import { availablePermissions } from './actors.ts';
import { assertEveryCampus, inScope } from './scope.ts';

const REVIEWERS = ['users.manage', 'audit.view'] as const;
const permission = { type: 'choice', labelPrefix: 'permission.', grow: 3 } as const;

function flagOf(condition: Expression<SqlBool>): RawBuilder<number> {
  return sql`case when ${condition} then 1 else 0 end`;
}

function campusName(): RawBuilder<string> {
  return sql`coalesce(campuses.name, ${t('admin.every-campus')})`;
}

/** For a row of `userRoles` and `rolePermissions`: she also holds what a rule keeps apart from it. */
function deniedByDuties(db: Db): Expression<SqlBool> {
  const rules = db
    .selectFrom('dutyRules as duty')
    .innerJoin('rolePermissions as other', 'other.permission', 'duty.held')
    .innerJoin('userRoles as holder', 'holder.roleId', 'other.roleId')
    .select('duty.id')
    .where('duty.denied', '=', sql.ref<never>('rolePermissions.permission'))
    .where('holder.userId', '=', sql.ref<string>('userRoles.userId'));
  return sql`exists ${rules}`;
}

const users = defineReport({
  name: 'users',
  title: 'admin.users',
  permission: 'users.manage',
  parameters: {},
  columns: {
    login: { type: 'text', label: 'field.login', width: 120 },
    name: { type: 'text', label: 'field.name', grow: 1 },
    role: { type: 'text', label: 'record.role', grow: 1 },
    campus: { type: 'text', label: 'record.campus', grow: 1 },
    active: { type: 'flag', label: 'admin.may-sign-in', width: 104 },
    locked: { type: 'flag', label: 'admin.locked', width: 104 },
    secondFactor: { type: 'flag', label: 'factor.title', width: 120 },
    fromDirectory: { type: 'flag', label: 'ldap.actor', width: 92 },
    lastSignInAt: { type: 'instant', label: 'admin.last-sign-in' },
  },
  order: ['login', 'role', 'grantId'],
  query: (work) =>
    work.db
      .selectFrom('users')
      .leftJoin('userRoles', 'userRoles.userId', 'users.id')
      .leftJoin('roles', 'roles.id', 'userRoles.roleId')
      .leftJoin('campuses', 'campuses.id', 'userRoles.campusId')
      .select((eb) => [
        'users.id',
        'userRoles.id as grantId',
        'login',
        'users.name',
        'roles.name as role',
        'users.active',
        'lastSignInAt',
        campusName().as('campus'),
        flagOf(eb('lockedAt', 'is not', null)).as('locked'),
        flagOf(eb('factorSecret', 'is not', null)).as('secondFactor'),
        flagOf(eb('fromDirectory', '=', 1)).as('fromDirectory'),
      ])
      .where(inScope(work, 'userRoles.campusId')),
});

const whoCanDoWhat = defineReport({
  name: 'who-can-do-what',
  title: 'access.who-can',
  description: 'access.who-can-about',
  group: 'menu.admin',
  permission: REVIEWERS,
  parameters: {
    user: { type: 'pick', label: 'record.user', lookup: 'users' },
    permission: {
      type: 'choice',
      label: 'admin.permission',
      choices: textsUnder('permission.').map(([name]) => name),
      labelPrefix: 'permission.',
    },
    onlyDenied: { type: 'flag', label: 'duties.only-denied' },
  },
  columns: {
    login: { type: 'text', label: 'field.login', width: 110 },
    name: { type: 'text', label: 'field.name', grow: 1 },
    permission: { ...permission, label: 'admin.permission' },
    role: { type: 'text', label: 'record.role', width: 130 },
    campus: { type: 'text', label: 'record.campus', width: 125 },
    workstation: { type: 'text', label: 'record.workstation', width: 110 },
    denied: { type: 'flag', label: 'duties.denied-by-rule', width: 130 },
  },
  order: ['login', 'permission', 'role', 'grantId', 'workstation'],
  query(work, parameters) {
    assertEveryCampus(work);
    return work.db
      .selectFrom('users')
      .innerJoin('userRoles', 'userRoles.userId', 'users.id')
      .innerJoin('roles', 'roles.id', 'userRoles.roleId')
      .innerJoin('rolePermissions', 'rolePermissions.roleId', 'roles.id')
      .leftJoin('campuses', 'campuses.id', 'userRoles.campusId')
      .leftJoin('permissionPlaces', 'permissionPlaces.permission', 'rolePermissions.permission')
      .leftJoin('workstations', 'workstations.id', 'permissionPlaces.workstationId')
      .select([
        'userRoles.id as grantId',
        'login',
        'users.name',
        'rolePermissions.permission',
        'roles.name as role',
        campusName().as('campus'),
        sql`coalesce(workstations.code, ${t('places.anywhere')})`.as('workstation'),
        flagOf(deniedByDuties(work.db)).as('denied'),
      ])
      .where('users.active', '=', 1)
      .where(
        'rolePermissions.permission',
        'in',
        availablePermissions(work.platform, work.institution),
      )
      .where(when(parameters.user, 'users.id'))
      .where(when(parameters.permission, 'rolePermissions.permission'))
      .$if(parameters.onlyDenied, (query) => query.where(deniedByDuties(work.db)));
  },
});

const dutyRules = defineReport({
  name: 'duty-rules',
  title: 'duties.title',
  description: 'duties.about',
  permission: REVIEWERS,
  parameters: {},
  columns: {
    held: { ...permission, label: 'duties.held' },
    denied: { ...permission, label: 'duties.denied' },
    reason: { type: 'text', label: 'field.reason', grow: 2 },
    holders: {
      type: 'integer',
      label: 'duties.holders',
      width: 150,
      link: '/who-can-do-what?permission={denied}&onlyDenied=true',
    },
  },
  order: ['held', 'denied'],
  empty: 'duties.none',
  query({ db }) {
    const holding = (side: string): Expression<unknown> =>
      db
        .selectFrom('userRoles')
        .innerJoin('rolePermissions', 'rolePermissions.roleId', 'userRoles.roleId')
        .select('userRoles.userId')
        .where('rolePermissions.permission', '=', sql.ref<never>(`dutyRules.${side}`));
    const holders = db
      .selectFrom('users')
      .select(sql`count(*)`.as('holders'))
      .where('users.active', '=', 1)
      .where(sql<SqlBool>`users.id in ${holding('held')} and users.id in ${holding('denied')}`);
    return db
      .selectFrom('dutyRules')
      .select(['id', 'held', 'denied', 'reason', holders.as('holders')]);
  },
});

const directoryGroups = defineReport({
  name: 'directory-groups',
  title: 'ldap.groups',
  description: 'ldap.groups-about',
  permission: REVIEWERS,
  parameters: {},
  columns: {
    groupDn: { type: 'text', label: 'ldap.group', grow: 3 },
    role: { type: 'text', label: 'record.role', grow: 1 },
    campus: { type: 'text', label: 'record.campus', grow: 1 },
  },
  order: ['groupDn', 'role', 'id'],
  empty: 'ldap.no-groups',
  query: (work) =>
    work.db
      .selectFrom('directoryGroups')
      .innerJoin('roles', 'roles.id', 'directoryGroups.roleId')
      .leftJoin('campuses', 'campuses.id', 'directoryGroups.campusId')
      .select(['directoryGroups.id', 'groupDn', 'roles.name as role', campusName().as('campus')])
      .where(inScope(work, 'directoryGroups.campusId')),
});

export const accessReports = [users, whoCanDoWhat, dutyRules, directoryGroups];
