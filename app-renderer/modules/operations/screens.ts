import type { ScreenModule } from '#kit/screen.ts';

export const operationsScreens: ScreenModule = {
  screens: [],
};
