import type { ScreenModule } from '#kit/screen.ts';

export const feesScreens: ScreenModule = { screens: [] };
