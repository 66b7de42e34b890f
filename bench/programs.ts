import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { root } from '../build/runtime.js';

export const CLI = join(root, 'dist', 'cli.js');

/** Starts `daftari serve` or `daftari station`, and gives the address that it prints. */
export async function startDaftari(
  args: string[],
  nodeOptions: string[] = [],
): Promise<{ url: string; stop(): Promise<void> }> {
  const child = spawn(process.execPath, [...nodeOptions, CLI, ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  for await (const line of createInterface(child.stdout)) {
    const url = /http\S+/.exec(line)?.[0];
    if (url) return { url, stop: async () => void (child.kill(), await exited) };
  }
  throw new Error(`daftari ${args.join(' ')} ended before it was ready`);
}
