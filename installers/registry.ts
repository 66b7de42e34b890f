import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../build/runtime.js';

const CACHE = join(root, 'out', 'packages');

/**
 * The folder of a package that `npm ci` does not install here, such as one for Windows. It is
 * fetched once, runs no script, and must match `integrity` where that is known.
 */
export function fetchPackage(name: string, version: string, integrity?: string): string {
  const folder = join(CACHE, `${name.replace('/', '+')}@${version}`);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(join(CACHE, 'draft-'));
  try {
    const pack = ['pack', '--silent', '--ignore-scripts', `${name}@${version}`];
    const tarball = execFileSync('npm', pack, { cwd: draft, encoding: 'utf8' }).trim();
    const digest = createHash('sha512')
      .update(readFileSync(join(draft, tarball)))
      .digest('base64');
    if (integrity && integrity !== `sha512-${digest}`)
      throw new Error(`${name}@${version} does not have the expected SHA-512`);
    execFileSync('tar', ['-xf', tarball], { cwd: draft });
    renameSync(join(draft, 'package'), folder);
    return folder;
  } finally {
    rmSync(draft, { recursive: true });
  }
}
