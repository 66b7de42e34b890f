import { spawn, spawnSync } from 'node:child_process';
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

  // Asking the package for its binary downloads it on first use, and exits if that fails.
  const asked = spawnSync(process.execPath, ['-p', "require('electron')"], {
    cwd: root,
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MILLISECONDS,
  });
  const binary = asked.stdout.trim().split('\n').at(-1) ?? '';
  if (asked.status !== 0 || !existsSync(binary)) return 'command.no-electron';

  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const client = spawn(binary, [root, `--data=${stationFolder}`, ...sandbox], {
    stdio: ['ignore', 2, 2],
  });
  void stopped.then(() => client.kill());
  const [status] = await once(client, 'exit');
  return status === 0 || client.killed ? undefined : 'command.electron-failed';
}
