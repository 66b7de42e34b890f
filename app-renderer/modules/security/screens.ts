import { IconHistory, IconUsers } from '@tabler/icons-react';
import type { ScreenModule } from '#kit/screen.ts';

const admin = { menu: 'menu.admin', help: 'admin' } as const;

export const securityScreens: ScreenModule = {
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
  ],
};
