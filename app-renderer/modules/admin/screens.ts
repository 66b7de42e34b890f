import { IconDeviceDesktop, IconHistory, IconSettings, IconUsers } from '@tabler/icons-react';
import type { ScreenModule } from '#kit/screen.ts';

const admin = { menu: 'menu.admin', help: 'admin' } as const;

export const adminScreens: ScreenModule = {
  screens: [
    {
      ...admin,
      path: '/users',
      title: 'admin.users',
      icon: IconUsers,
      permission: 'users.manage',
      desk: 10,
      load: async () => (await import('./users-screen.tsx')).UsersScreen,
    },
    {
      ...admin,
      path: '/workstations',
      title: 'admin.workstations',
      icon: IconDeviceDesktop,
      permission: 'workstations.manage',
      load: async () => (await import('./workstations-screen.tsx')).WorkstationsScreen,
    },
    {
      ...admin,
      path: '/settings',
      title: 'record.settings',
      icon: IconSettings,
      permission: ['settings.manage', 'cashiering.manage', 'receivables.manage', 'students.manage'],
      load: async () => (await import('./settings-screen.tsx')).SettingsScreen,
    },
    {
      ...admin,
      path: '/audit',
      title: 'audit.trail',
      icon: IconHistory,
      permission: 'audit.view',
      help: 'auditor',
      load: async () => (await import('./audit-screen.tsx')).AuditScreen,
    },
    {
      ...admin,
      path: '/roles',
      title: 'admin.roles',
      permission: 'users.manage',
      load: async () => (await import('./roles-screen.tsx')).RolesScreen,
    },
    {
      ...admin,
      path: '/campuses',
      title: 'campus.list',
      permission: 'settings.manage',
      list: 'campuses',
    },
    {
      ...admin,
      path: '/number-series',
      title: 'record.series',
      permission: 'settings.manage',
      load: async () => (await import('./series-screen.tsx')).SeriesScreen,
    },
  ],
};
