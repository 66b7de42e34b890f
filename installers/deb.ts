import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { place, QUICKLY } from './staging.ts';

export interface DebianPackage {
  name: string;
  version: string;
  summary: string;
  depends: string[];
  /** Files of this folder, each named as dpkg expects. */
  scripts: string[];
  setuid?: string;
}

/** Packs a stage that is laid out like the root of the file system. */
export function buildDeb(stage: string, deb: DebianPackage, file: string): void {
  const kilobytes = Number.parseInt(execFileSync('du', ['-sk', stage], { encoding: 'utf8' }));
  const control = {
    Package: deb.name,
    Version: deb.version,
    Architecture: 'amd64',
    Maintainer: 'Daftari',
    Section: 'misc',
    Priority: 'optional',
    'Installed-Size': kilobytes,
    Depends: deb.depends.join(', '),
    Description: deb.summary,
  };
  for (const script of deb.scripts)
    place(script, join(stage, 'DEBIAN', script.split('/').at(-1) ?? ''), 0o755);
  writeFileSync(
    join(stage, 'DEBIAN', 'control'),
    Object.entries(control)
      .map(([field, value]) => `${field}: ${value}\n`)
      .join(''),
  );
  // Whatever the builder's umask, everyone reads and root alone writes.
  execFileSync('chmod', ['-R', 'u+w,go-w,a+rX', stage]);
  if (deb.setuid) chmodSync(join(stage, deb.setuid), 0o4755);
  mkdirSync(dirname(file), { recursive: true });
  const compression = QUICKLY ? ['-Zgzip', '-z1'] : ['-Zxz'];
  execFileSync('dpkg-deb', ['--root-owner-group', ...compression, '--build', stage, file]);
}
