import type { ScreenModule } from '#kit/screen.ts';

export const deviceScreens: ScreenModule = { screens: [] };
