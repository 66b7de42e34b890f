import { sql } from 'kysely';
import { t } from '#shared/texts/index.ts';
import { defineReport } from '../reports/report.ts';
import { inScope } from './scope.ts';
import type { Lookup } from '../lookups/lookup.ts';

export const accessLookups: Lookup[] = [
  {
    name: 'users',
    kind: 'user',
    permission: 'signed-in',
    choices: (work) => work.db.selectFrom('users').select(['id', 'login as code', 'name']),
  },
  {
    name: 'roles',
    kind: 'role',
    permission: 'users.manage',
    choices: (work) => work.db.selectFrom('roles').select(['id', 'code', 'name']),
  },
  {
    name: 'workstations',
    kind: 'workstation',
    permission: 'signed-in',
    choices: (work) =>
      work.db
        .selectFrom('workstations')
        .select(['id', 'code', 'name'])
        .where(inScope(work, 'campusId')),
  },
];

const users = defineReport({
  name: 'users',
  title: 'admin.users',
  permission: 'users.manage',
  parameters: {},
  columns: {
    login: { type: 'text', label: 'field.login' },
    name: { type: 'text', label: 'field.name', grow: 1 },
    role: { type: 'text', label: 'record.role', grow: 1 },
    campus: { type: 'text', label: 'record.campus', grow: 1 },
    active: { type: 'flag', label: 'admin.may-sign-in' },
  },
  order: ['login', 'role', 'grantId'],
  query: (work) =>
    work.db
      .selectFrom('users')
      .innerJoin('userRoles', 'userRoles.userId', 'users.id')
      .innerJoin('roles', 'roles.id', 'userRoles.roleId')
      .leftJoin('campuses', 'campuses.id', 'userRoles.campusId')
      .select([
        'users.id',
        'userRoles.id as grantId',
        'login',
        'users.name',
        'roles.name as role',
        'users.active',
        sql`coalesce(campuses.name, ${t('admin.every-campus')})`.as('campus'),
      ])
      .where(inScope(work, 'userRoles.campusId')),
});

export const accessReports = [users];
