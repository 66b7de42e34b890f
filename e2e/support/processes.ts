import { spawn, spawnSync, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { PASSWORD } from '#server/testing/office.ts';
import { scratchFolder } from '#server/testing/scratch.ts';

/** The built command, unless `DAFTARI_CLI` names another, such as `server/cli/main.ts`. */
const CLI = process.env.DAFTARI_CLI ?? join(import.meta.dirname, '../../dist/cli.js');

export function daftari(...args: string[]): {
  status: number | null;
  stdout: string;
  stderr: string;
} {
  return spawnSync(process.execPath, [CLI, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, DAFTARI_PASSWORD: PASSWORD },
  });
}

/** The rows of the receivables control account's ledger, as the command gives them. */
export function receivablesLedger(data: string) {
  const report = ['report', 'account-ledger', '--set', 'account=120100', '--format', 'json'];
  return JSON.parse(daftari(...report, '--data', data).stdout).rows;
}

/** A new Kenyan institution whose administrator is `admin`. Returns its data folder. */
export function initInstitution(): string {
  const data = scratchFolder();
  const { status, stderr } = daftari(
    'init',
    '--data',
    data,
    '--name',
    'Test College',
    '--country',
    'KE',
    '--admin',
    'admin',
    '--year-start',
    '2026-01-01',
  );
  if (status !== 0) throw new Error(stderr);
  return data;
}

export interface Running {
  url: string;
  output(): string;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/** Starts a program, waits for the line that gives its address, and ends it with the test. */
export async function startProgram(
  command: string[],
  ready: RegExp,
  options: Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'> = {},
): Promise<Running> {
  const child = spawn(command[0]!, command.slice(1), {
    ...options,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  const stop = async (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    await exited;
  };
  onTestFinished(() => stop());
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const address = ready.exec(output)?.[1];
        if (address) resolve(address);
      });
    }
    void exited.then(() => reject(new Error(`It ended before it was ready:\n${output}`)));
  });
  return { url, stop, output: () => output };
}

export function startServer(data: string, port = 0): Promise<Running> {
  return startProgram(
    [process.execPath, CLI, 'serve', '--data', data, '--port', String(port)],
    /Server: (\S+)\n/,
  );
}

export function startStation(data: string): Promise<Running> {
  return startProgram(
    [process.execPath, CLI, 'station', '--data', data, '--port', '0'],
    /Workstation: (\S+)\n/,
  );
}
