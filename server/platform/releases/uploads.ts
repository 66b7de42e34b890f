import { constants } from 'node:fs';
import { mkdir, open, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { DAY_MILLISECONDS } from '#shared/dates.ts';
import { refuse } from '#shared/refusal.ts';
import { MAX_RELEASE_MEGABYTES, RELEASE_PIECE_BYTES } from '#shared/release.ts';
import type { Platform } from '../platform.ts';

const PART = '.part';

export const pieceSchema = z.object({
  uploadId: z.uuid(),
  offset: z
    .int()
    .nonnegative()
    .max(MAX_RELEASE_MEGABYTES * 1024 * 1024),
  base64: z.string().max(Math.ceil(RELEASE_PIECE_BYTES / 3) * 4),
});

export function releasesFolder({ dataFolder }: Platform): string {
  return join(dataFolder, 'releases');
}

/** Where an installer waits until it is published. */
export async function uploadFile(platform: Platform, uploadId: string): Promise<string> {
  await mkdir(releasesFolder(platform), { recursive: true });
  return join(releasesFolder(platform), uploadId + PART);
}

/** Pieces come in order. One that comes again overwrites itself. */
export async function storePiece(
  platform: Platform,
  { uploadId, offset, base64 }: z.output<typeof pieceSchema>,
): Promise<void> {
  const file = await open(
    await uploadFile(platform, uploadId),
    constants.O_RDWR | constants.O_CREAT,
  );
  try {
    if ((await file.stat()).size < offset) throw refuse('release.incomplete', {}, 'file');
    const bytes = Buffer.from(base64, 'base64');
    await file.write(bytes, 0, bytes.length, offset);
  } finally {
    await file.close();
  }
}

export async function purgeAbandonedUploads(platform: Platform): Promise<void> {
  const folder = releasesFolder(platform);
  await mkdir(folder, { recursive: true });
  for (const name of (await readdir(folder)).filter((each) => each.endsWith(PART))) {
    const { mtimeMs } = await stat(join(folder, name));
    if (Date.now() - mtimeMs > DAY_MILLISECONDS) await rm(join(folder, name), { force: true });
  }
}
