import type { ComponentType } from 'react';
import type { Permission } from '#shared/access.ts';
import type { TextKey } from '#shared/texts/index.ts';

export interface ScreenProps {
  /** The `$id` of the path. */
  id: string;
  query: Record<string, string>;
}

export type MenuName = Extract<TextKey, `menu.${string}`>;

/** What a screen shows: its own component, loaded on demand, or a list, settings or a report. */
export type ScreenContent =
  | { load: () => Promise<ComponentType<ScreenProps>> }
  | { list: string }
  | { settings: string }
  | { report: string };

export type Screen = ScreenContent & {
  /** A record's page is `/<kind>/$id`. */
  path: string;
  title: TextKey;
  permission?: Permission | readonly Permission[];
  needsWorkstation?: boolean;
  /** With a menu it is in the navigation and in Ctrl+K. Without an icon it is under Set-up. */
  menu?: MenuName;
  icon?: ComponentType<{ size: number }>;
  /** Users open on the screen with the lowest of these numbers among those that they may use. */
  desk?: number;
  /** Makes it the desk only of those who also have this. */
  deskPermission?: Permission;
  /** The page under docs/ that F1 opens. */
  help?: string;
};

/** A tab that one module adds to another module's record page. */
export interface RecordPanel {
  kind: string;
  title: TextKey;
  permission: Permission | readonly Permission[];
  load: () => Promise<ComponentType<{ id: string }>>;
}

export interface ScreenModule {
  screens: readonly Screen[];
  panels?: readonly RecordPanel[];
}

export function go(path: string): void {
  window.location.hash = path;
}

export function hrefOf(path: string): string {
  return `#${path}`;
}
