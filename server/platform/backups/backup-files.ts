import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { DAY_MILLISECONDS } from '#shared/dates.ts';
import { hashOf } from '#shared/signing.ts';
import type { Platform } from '../platform.ts';

const NAME = /^(.+)-(\d{4}-\d\d-\d\d)T(\d\d)(\d\d)(\d\d)Z\.backup$/;

export interface BackupFile {
  file: string;
  takenAt: Date;
}

/** It differs between institutions, so that those who share a folder never prune each other's. */
export function prefixOf({ signer }: Platform): string {
  return `daftari-${Buffer.from(hashOf(signer.publicKey), 'base64url').toString('hex', 0, 3)}`;
}

export function nameFor(prefix: string, takenAt: Date): string {
  return `${prefix}-${takenAt.toISOString().slice(0, 19).replaceAll(':', '')}Z.backup`;
}

/** The files that `nameFor` named with this prefix, newest first. */
export async function backupsIn(folder: string, prefix: string): Promise<BackupFile[]> {
  return (await readdir(folder))
    .toSorted()
    .toReversed()
    .flatMap((name) => {
      const [, found, day, ...time] = NAME.exec(name) ?? [];
      const takenAt = new Date(`${day}T${time.join(':')}Z`);
      return found === prefix && takenAt.getTime() ? [{ file: join(folder, name), takenAt }] : [];
    });
}

/** Removes what a killed process left half made, once it is too old to be anyone's work. */
export async function removeDrafts(folder: string, prefix: string): Promise<void> {
  for (const name of await readdir(folder)) {
    if (!name.startsWith(prefix) || !name.endsWith('.tmp')) continue;
    const path = join(folder, name);
    if (Date.now() - (await stat(path)).mtimeMs > DAY_MILLISECONDS / 2)
      await rm(path, { recursive: true, force: true });
  }
}
