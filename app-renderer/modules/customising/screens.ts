import type { ScreenModule } from '#kit/screen.ts';

const admin = { menu: 'menu.admin', help: 'customising', permission: 'settings.manage' } as const;

export const customisingScreens: ScreenModule = {
  screens: [
    { ...admin, path: '/custom-fields', title: 'customising.fields', list: 'custom-fields' },
    {
      ...admin,
      path: '/labels',
      title: 'customising.labels',
      load: async () => (await import('./labels-screen.tsx')).LabelsScreen,
    },
  ],
};
