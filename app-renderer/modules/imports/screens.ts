import type { ScreenModule } from '#kit/screen.ts';

export const importScreens: ScreenModule = { screens: [] };
