// npm run installers -- [NAME…] builds those installers, or all four, into out/make.
import { join, resolve } from 'node:path';
import { ensureBuilt } from '../build/freshness.js';
import { root, step } from '../build/runtime.js';
import { ensureSystemTools, INSTALLER_TOOLS } from '../build/system-tools.js';
import { buildServerDeb, buildServerForWindows } from './server/build-server.ts';

const out = resolve(process.env.DAFTARI_OUT ?? join(root, 'out'), 'make');
const forge = (platform: string): void =>
  step(join(root, 'node_modules/.bin/electron-forge'), [
    'make',
    '--platform',
    platform,
    '--arch',
    'x64',
  ]);

const BUILDS = new Map<string, () => unknown>([
  ['server-deb', () => buildServerDeb(out)],
  ['server-windows', () => buildServerForWindows(out)],
  ['client-deb', () => forge('linux')],
  ['client-windows', () => forge('win32')],
]);

const names = process.argv.length > 2 ? process.argv.slice(2) : [...BUILDS.keys()];
if (!names.every((name) => BUILDS.has(name))) {
  console.error(`The installers are: ${[...BUILDS.keys()].join(', ')}.`);
  process.exit(2);
}
ensureSystemTools(INSTALLER_TOOLS);
ensureBuilt();
for (const name of names) {
  console.error(`Building ${name}…`);
  await BUILDS.get(name)?.();
}
console.log(out);
