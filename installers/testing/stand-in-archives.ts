import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileNsis } from '../nsis.ts';
import { lockedPackages } from '../payload.ts';

/** Electron's marker, the wire's version and length, and its nine fuses as they come. */
const FUSE_WIRE = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09101100011';

/** Archives laid out like Electron's, around a program that has its fuses and does not run. */
export function writeStandInArchives(folder: string): void {
  const version = lockedPackages()['node_modules/electron']?.version ?? '';
  for (const platform of ['linux', 'win32']) {
    const content = join(folder, platform);
    mkdirSync(join(content, 'resources'), { recursive: true });
    writeFileSync(join(content, 'resources', 'default_app.asar'), '');
    writeFileSync(join(content, 'version'), version);
    const program = join(content, platform === 'win32' ? 'electron.exe' : 'electron');
    if (platform === 'win32') compileNsis('testing/stand-in.nsi', program, {});
    else writeFileSync(join(content, 'chrome-sandbox'), '');
    appendFileSync(program, FUSE_WIRE, { mode: 0o755 });
    const archive = join(folder, `electron-v${version}-${platform}-x64.zip`);
    execFileSync('zip', ['-qr', archive, '.'], { cwd: content });
  }
}
