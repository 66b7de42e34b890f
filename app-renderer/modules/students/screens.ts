import type { ScreenModule } from '#kit/screen.ts';

export const studentsScreens: ScreenModule = { screens: [] };
