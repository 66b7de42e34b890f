import { chmodSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The tests trade size for time. */
export const QUICKLY = process.env.DAFTARI_COMPRESSION === 'fast';

/** Runs a build in a folder that is gone afterwards. */
export async function inStage<Result>(
  build: (stage: string) => Result | Promise<Result>,
): Promise<Result> {
  const stage = mkdtempSync(join(tmpdir(), 'daftari-stage-'));
  try {
    return await build(stage);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

/** Copies a file of this folder into a stage. */
export function place(source: string, destination: string, mode = 0o644): void {
  cpSync(join(import.meta.dirname, source), destination);
  chmodSync(destination, mode);
}
