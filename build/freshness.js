import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root, runtime, step } from './runtime.js';

const SOURCES = ['shared', 'server', 'app-main', 'app-renderer', 'docs', 'build'];

/** Written last by a build, with the time at which that build began. */
export const BUILD_STAMP = join(root, 'dist', '.built');

/**
 * Builds a checkout whose sources are newer than its last build.
 * @returns {void}
 */
export function ensureBuilt() {
  if (existsSync(BUILD_STAMP) && !changedSince(statSync(BUILD_STAMP).mtimeMs)) return;
  console.error('Building…');
  step(runtime(), [join(root, 'build', 'bundle.ts')]);
}

/**
 * @param {number} time
 * @returns {boolean}
 */
function changedSince(time) {
  // The bundle holds the version.
  if (statSync(join(root, 'package.json')).mtimeMs > time) return true;
  return SOURCES.some((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).some(
      (name) => /(?<!\.test)\.\w+$/.test(name) && statSync(join(root, folder, name)).mtimeMs > time,
    ),
  );
}
