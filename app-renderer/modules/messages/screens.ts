import type { ScreenModule } from '#kit/screen.ts';

export const messagesScreens: ScreenModule = {
  screens: [],
};
