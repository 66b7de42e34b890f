import { accessLookups, accessReports } from './access/directory.ts';
import { accessRouter } from './access/router.ts';
import { auditChain } from './audit/audit-chain.ts';
import { auditTrail } from './audit/audit-trail.ts';
import { auditRouter } from './audit/router.ts';
import { checksRouter } from './checks/router.ts';
import { runChecks } from './checks/run-checks.ts';
import { attachmentsRouter } from './files/router.ts';
import { importTasks } from './imports/tasks.ts';
import { importsRouter } from './imports/router.ts';
import { campusList } from './institution/campuses.ts';
import { institutionRouter } from './institution/router.ts';
import { jobsRouter } from './jobs/router.ts';
import { listsRouter } from './lists/router.ts';
import { lookupsRouter } from './lookups/router.ts';
import { migrations } from './migrations.ts';
import type { Module } from './module.ts';
import { numberingRouter } from './numbering/router.ts';
import { seriesHaveNoGaps } from './numbering/series-check.ts';
import { reportsRouter } from './reports/router.ts';
import { exportReport, readReportPage, summariseReport } from './reports/tasks.ts';
import { chainsAreWhole } from './seals/verify-chain.ts';
import { settingsRouter } from './settings/router.ts';
import { workstationsRouter } from './workstations/router.ts';

export const platformModule: Module = {
  name: 'platform',
  migrations,
  permissions: {
    'users.manage': [],
    'settings.manage': [],
    'workstations.manage': [],
    'audit.view': ['bursar', 'auditor'],
    'checks.run': ['bursar', 'accountant', 'auditor'],
  },
  chains: [auditChain],
  checks: [chainsAreWhole, seriesHaveNoGaps],
  lists: [campusList],
  lookups: accessLookups,
  reports: [auditTrail, ...accessReports],
  tasks: [runChecks, readReportPage, summariseReport, exportReport, ...importTasks],
};

export const platformRouters = {
  access: accessRouter,
  attachments: attachmentsRouter,
  audit: auditRouter,
  checks: checksRouter,
  imports: importsRouter,
  institution: institutionRouter,
  jobs: jobsRouter,
  lists: listsRouter,
  lookups: lookupsRouter,
  numbering: numberingRouter,
  reports: reportsRouter,
  settings: settingsRouter,
  workstations: workstationsRouter,
};
