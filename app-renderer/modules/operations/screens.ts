import { IconDatabaseExport, IconHeartbeat } from '@tabler/icons-react';
import type { ScreenModule } from '#kit/screen.ts';

const operations = {
  menu: 'menu.admin',
  help: 'operations',
  permission: 'operations.manage',
} as const;

export const operationsScreens: ScreenModule = {
  screens: [
    {
      ...operations,
      path: '/health',
      title: 'health.title',
      icon: IconHeartbeat,
      load: async () => (await import('./health-screen.tsx')).HealthScreen,
    },
    {
      ...operations,
      path: '/backups',
      title: 'backups.title',
      icon: IconDatabaseExport,
      permission: 'backups.manage',
      help: 'backups',
      load: async () => (await import('./backups-screen.tsx')).BackupsScreen,
    },
    {
      path: '/backup-schedule',
      title: 'backups.schedule',
      permission: 'backups.manage',
      help: 'backups',
      settings: 'backups',
    },
    {
      path: '/sql-server-backups',
      title: 'native-backup.title',
      permission: 'backups.manage',
      help: 'backups',
      settings: 'native-backups',
    },
    {
      ...operations,
      path: '/jobs',
      title: 'jobs.title',
      load: async () => (await import('./jobs-screen.tsx')).JobsScreen,
    },
  ],
};
