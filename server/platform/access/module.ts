import { auditTrail } from '../audit/audit-trail.ts';
import { auditRouter } from '../audit/router.ts';
import type { Module } from '../module.ts';
import { accessLookups, accessReports } from './directory.ts';
import { migrations } from './migrations.ts';
import { accessRouter } from './router.ts';

export const accessModule: Module = {
  name: 'access',
  migrations,
  permissions: { 'users.manage': [], 'audit.view': ['bursar', 'auditor'] },
  lookups: accessLookups,
  reports: [auditTrail, ...accessReports],
};

export const accessRouters = { access: accessRouter, audit: auditRouter };
