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
    {
      ...admin,
      path: '/duties',
      title: 'duties.title',
      permission: ['users.manage', 'audit.view'],
      load: async () => (await import('./duties-screen.tsx')).DutiesScreen,
    },
    {
      ...admin,
      path: '/who-can-do-what',
      title: 'access.who-can',
      permission: ['users.manage', 'audit.view'],
      report: 'who-can-do-what',
    },
    {
      ...admin,
      path: '/sign-in-policy',
      title: 'policy.title',
      permission: 'users.manage',
      help: 'security',
      load: async () => (await import('./policy-screen.tsx')).PolicyScreen,
    },
    {
      ...admin,
      path: '/directory',
      title: 'ldap.title',
      permission: 'users.manage',
      help: 'directory',
      load: async () => (await import('./directory-screen.tsx')).DirectoryScreen,
    },
    {
      ...admin,
      path: '/directory-groups',
      title: 'ldap.groups',
      permission: 'users.manage',
      help: 'directory',
      load: async () => (await import('./groups-screen.tsx')).GroupsScreen,
    },
    {
      ...admin,
      path: '/api-tokens',
      title: 'api.tokens',
      permission: 'tokens.manage',
      help: 'api',
      load: async () => (await import('./tokens-screen.tsx')).TokensScreen,
    },
  ],
};
