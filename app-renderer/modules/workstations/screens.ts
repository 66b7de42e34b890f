import { IconDeviceDesktop } from '@tabler/icons-react';
import type { ScreenModule } from '#kit/screen.ts';

const admin = { menu: 'menu.admin', help: 'admin' } as const;

export const workstationsScreens: ScreenModule = {
  screens: [
    {
      ...admin,
      path: '/workstations',
      title: 'admin.workstations',
      icon: IconDeviceDesktop,
      permission: 'workstations.manage',
      load: async () => (await import('./workstations-screen.tsx')).WorkstationsScreen,
    },
    {
      menu: 'menu.admin',
      help: 'installation',
      path: '/releases',
      title: 'release.releases',
      permission: 'releases.publish',
      load: async () => (await import('./releases-screen.tsx')).ReleasesScreen,
    },
    {
      menu: 'menu.admin',
      help: 'installation',
      path: '/certificate',
      title: 'record.server-certificate',
      permission: 'certificate.manage',
      load: async () => (await import('./certificate-screen.tsx')).CertificateScreen,
    },
    {
      menu: 'menu.admin',
      help: 'installation',
      path: '/server-addresses',
      title: 'workstation.addresses',
      permission: 'settings.manage',
      settings: 'server-addresses',
    },
  ],
};
