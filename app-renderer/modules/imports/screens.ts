import type { ScreenModule } from '#kit/screen.ts';

export const importScreens: ScreenModule = {
  screens: [
    {
      path: '/import',
      title: 'import.title',
      menu: 'menu.general',
      help: 'imports',
      load: async () => (await import('./import-screen.tsx')).ImportScreen,
    },
  ],
};
