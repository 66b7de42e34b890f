import { apiRouter } from '../api/router.ts';
import { auditTrail } from '../audit/audit-trail.ts';
import { auditRouter } from '../audit/router.ts';
import type { Module } from '../module.ts';
import { accessLookups } from './lookups.ts';
import { disableDormantAccounts } from './dormancy.ts';
import { followDirectory } from './ldap/accounts.ts';
import { directorySettings } from './ldap/settings.ts';
import { migrations } from './migrations.ts';
import { policySettings } from './policy.ts';
import { accessReports } from './reports.ts';
import { accessRouter } from './router.ts';

export const accessModule: Module = {
  name: 'access',
  migrations,
  permissions: { 'users.manage': [], 'audit.view': ['bursar', 'auditor'] },
  recordKinds: ['directory-group', 'duty-rule', 'permission'],
  chores: [
    { name: 'dormant-accounts', everySeconds: 600, run: disableDormantAccounts },
    { name: 'follow-directory', everySeconds: 600, run: followDirectory },
  ],
  lookups: accessLookups,
  reports: [auditTrail, ...accessReports],
  settings: [policySettings, directorySettings],
};

export const accessRouters = { access: accessRouter, api: apiRouter, audit: auditRouter };
