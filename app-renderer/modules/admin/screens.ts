import type { ScreenModule } from '#kit/screen.ts';

export const adminScreens: ScreenModule = { screens: [] };
