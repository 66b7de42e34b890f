import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { TextKey } from '#shared/texts/index.ts';

const DOWNLOAD_TIMEOUT_MILLISECONDS = 180_000;

/** Runs the Electron client until its window closes. Returns the reason if it cannot be opened. */
export async function runElectron(
  stationFolder: string,
  stopped: Promise<void>,
): Promise<TextKey | undefined> {
  const root = join(import.meta.dirname, import.meta.filename.endsWith('.ts') ? '../..' : '..');
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'command.no-display';

  const binary = await findElectron(root);
  if (!binary) return 'command.no-electron';

  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const client = spawn(binary, [root, `--data=${stationFolder}`, ...sandbox], {
    stdio: ['ignore', 2, 2],
  });
  void stopped.then(() => client.kill());
  const [status] = await once(client, 'exit');
  return status === 0 || client.killed ? undefined : 'command.electron-failed';
}

/** Asking the package for its binary downloads it on first use, and exits if that fails. */
function findElectron(root: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      ['-p', "require('electron')"],
      { cwd: root, timeout: DOWNLOAD_TIMEOUT_MILLISECONDS },
      (error, output) => {
        const binary = output.trim().split('\n').at(-1) ?? '';
        resolve(!error && existsSync(binary) ? binary : undefined);
      },
    );
  });
}
