import type { ScreenModule } from '#kit/screen.ts';

export const cashieringScreens: ScreenModule = { screens: [] };
