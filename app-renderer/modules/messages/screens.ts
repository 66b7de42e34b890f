import { IconMail } from '@tabler/icons-react';
import type { ScreenModule } from '#kit/screen.ts';

export const messagesScreens: ScreenModule = {
  screens: [
    {
      path: '/messages',
      title: 'messages.title',
      menu: 'menu.general',
      icon: IconMail,
      permission: 'messages.view',
      help: 'messages',
      load: async () => (await import('./messages-screen.tsx')).MessagesScreen,
    },
  ],
};
