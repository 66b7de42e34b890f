import { rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as bundle } from 'rolldown';
import { build as buildRenderer } from 'vite';
import { BUILD_STAMP } from './freshness.js';
import { root } from './runtime.js';

const startedAt = new Date();
const dist = join(root, 'dist');
rmSync(dist, { recursive: true, force: true });

await bundle({
  cwd: root,
  input: {
    cli: './server/cli/main.ts',
    worker: './server/worker.ts',
    electron: './app-main/electron/main.ts',
  },
  platform: 'node',
  // Packages stay outside the bundle: native modules find their binaries by their own paths.
  external: /^[^.#/](?!:)/,
  output: { dir: dist, format: 'esm' },
});
await buildRenderer({ configFile: join(root, 'vite.config.ts') });

writeFileSync(BUILD_STAMP, '');
utimesSync(BUILD_STAMP, startedAt, startedAt);
