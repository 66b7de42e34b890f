import { IconPlugConnected } from '@tabler/icons-react';
import type { ScreenModule } from '#kit/screen.ts';

export const deviceScreens: ScreenModule = {
  screens: [
    {
      path: '/devices',
      title: 'devices.title',
      menu: 'menu.admin',
      icon: IconPlugConnected,
      needsWorkstation: true,
      help: 'devices',
      load: async () => (await import('./devices-screen.tsx')).DevicesScreen,
    },
  ],
};
