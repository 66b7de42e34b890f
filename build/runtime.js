// The files in this folder that end in .js start on whatever Node the machine has, from 20 up.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));
export const isCheckout = existsSync(join(root, 'build', 'bundle.ts'));

/**
 * Runs a step whose output is progress, and exits if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {string} [cwd]
 * @returns {void}
 */
export function step(command, args, cwd = root) {
  const { status, error } = spawnSync(command, args, {
    cwd,
    stdio: ['ignore', 2, 2],
    shell: command === 'npm' && process.platform === 'win32',
  });
  if (status === 0) return;
  console.error(`“${[command, ...args].join(' ')}” failed. ${error?.message ?? ''}`);
  process.exit(1);
}

/**
 * Installs the packages of a checkout that lacks them, or whose lock file has changed.
 * @returns {void}
 */
export function ensureInstalled() {
  const installed = join(root, 'node_modules', '.package-lock.json');
  if (existsSync(installed) && isComplete(installed)) return;
  console.error('Installing packages…');
  step('npm', ['ci', '--include=dev']);
}

/**
 * @param {string} file
 * @returns {[string, { version?: string, optional?: boolean }][]}
 */
function lockedVersions(file) {
  return Object.entries(JSON.parse(readFileSync(file, 'utf8')).packages);
}

/**
 * @param {string} installedFile
 * @returns {boolean}
 */
function isComplete(installedFile) {
  const installed = new Map(lockedVersions(installedFile));
  return lockedVersions(join(root, 'package-lock.json')).every(
    ([path, wanted]) =>
      path === '' || wanted.optional || installed.get(path)?.version === wanted.version,
  );
}

/**
 * Node 24.7 or later: this process's own, or the one that the `node` package supplies.
 * @returns {string}
 */
export function runtime() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major > 24 || (major === 24 && minor >= 7)) return process.execPath;
  const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
  const binary = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  // npm skips the package's install script where the installing project has not allowed it.
  if (!existsSync(binary)) step(process.execPath, ['installArchSpecificPackage.js'], folder);
  return binary;
}

/**
 * Hands this process over to a script on the runtime.
 * @param {string[]} args
 * @returns {void}
 */
export function handOver(args) {
  const node = runtime();
  const child = spawn(node, args, {
    // The channel closes when this process dies, however it dies, and the child can then follow.
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, PATH: `${dirname(node)}${delimiter}${process.env.PATH}` },
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM']))
    process.on(signal, () => child.kill(signal));
  child.on('exit', (status) => process.exit(status ?? 1));
}
