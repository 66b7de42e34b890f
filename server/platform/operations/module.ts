import { alertsReport } from '../alerts/alert-list.ts';
import { alertMessagesMigration } from '../alerts/alerts.ts';
import { nativeSettings, takeNativeBackup } from '../backups/native-backup.ts';
import { backupsReport } from '../backups/overview.ts';
import { backupsRouter } from '../backups/router.ts';
import { backupSchedules } from '../backups/schedules.ts';
import { backupSettings } from '../backups/settings.ts';
import { backupsMigration } from '../backups/tables.ts';
import { takeBackup } from '../backups/take-backup.ts';
import { trialRestore } from '../backups/trial-restore.ts';
import { jobsReport } from '../jobs/job-list.ts';
import { jobsMigration } from '../jobs/migrations.ts';
import { startSchedules } from '../jobs/schedules.ts';
import { takeUpJobs } from '../jobs/take-up-jobs.ts';
import type { Module } from '../module.ts';
import { healthRoute } from './health.ts';
import { countRequest, metricsRoute } from './metrics.ts';
import { operationsRouter } from './router.ts';
import { heartbeat, serversMigration } from './servers.ts';

export const operationsModule: Module = {
  name: 'operations',
  recordKinds: ['alert', 'backup', 'database', 'job'],
  migrations: [jobsMigration, alertMessagesMigration, serversMigration, backupsMigration],
  permissions: { 'operations.manage': [], 'backups.manage': [], 'metrics.read': [] },
  hooks: { requestServed: countRequest },
  chores: [
    heartbeat,
    { name: 'jobs', everySeconds: 1, run: takeUpJobs },
    { name: 'schedules', everySeconds: 10, atStart: true, run: startSchedules },
  ],
  reports: [alertsReport, jobsReport, backupsReport],
  routes: [healthRoute, metricsRoute],
  schedules: backupSchedules,
  settings: [backupSettings, nativeSettings],
  tasks: [takeBackup, trialRestore, takeNativeBackup],
};

export const operationsRouters = { operations: operationsRouter, backups: backupsRouter };
