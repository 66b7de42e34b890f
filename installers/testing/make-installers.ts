import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../../build/runtime.js';
import { scratchFolder } from '../../server/testing/scratch.ts';
import { writeStandInArchives } from './stand-in-archives.ts';

/** Runs the real build, against stand-ins for Electron's archives. Returns its `out` folder. */
export function makeInstallers(...names: string[]): string {
  const [archives, out] = [scratchFolder(), scratchFolder()];
  writeStandInArchives(archives);
  execFileSync(process.execPath, [join(root, 'installers/make.ts'), ...names], {
    env: {
      ...process.env,
      DAFTARI_OUT: out,
      DAFTARI_ELECTRON_ZIPS: archives,
      DAFTARI_COMPRESSION: 'fast',
    },
    stdio: 'pipe',
  });
  return out;
}
