import { IconSettings } from '@tabler/icons-react';
import type { ScreenModule } from '#kit/screen.ts';

const admin = { menu: 'menu.admin', help: 'admin' } as const;

export const adminScreens: ScreenModule = {
  screens: [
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
