import type { ScreenModule } from '#kit/screen.ts';

export const receivablesScreens: ScreenModule = { screens: [] };
