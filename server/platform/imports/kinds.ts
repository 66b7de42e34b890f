import { found } from '#shared/refusal.ts';
import { listImport } from '../lists/list-import.ts';
import { registered } from '../module.ts';
import type { Platform } from '../platform.ts';
import type { Import } from './import.ts';

export function importsOf(platform: Platform): Import[] {
  return [...registered(platform, 'imports'), ...registered(platform, 'lists').map(listImport)];
}

export function importNamed(platform: Platform, name: string): Import {
  return found(importsOf(platform).find((kind) => kind.name === name));
}
