import { DAY_MILLISECONDS } from '#shared/dates.ts';
import { refuse } from '#shared/refusal.ts';
import type { Upload } from '#shared/schemas.ts';
import { contentOf, storeFile } from '../files/files.ts';
import { findRecord } from '../records.ts';
import type { Work } from '../work.ts';
import { MAX_FILE_MEGABYTES } from './limits.ts';

/** Keeps a file for a day, while its uploader answers the wizard. */
export function storeUpload(work: Work, upload: Upload): Promise<string> {
  const expiresAt = new Date(Date.parse(work.now) + DAY_MILLISECONDS).toISOString();
  return storeFile(work, upload.name, contentOf(upload, MAX_FILE_MEGABYTES), expiresAt);
}

export async function openUpload(
  work: Work,
  id: string,
): Promise<{ name: string; content: Buffer }> {
  const file = await findRecord(work, 'files', id);
  if (!file?.expiresAt || file.expiresAt < work.now || file.storedBy !== work.actor.userId)
    throw refuse('import.upload-gone');
  return file;
}

/** Removes the upload in the transaction that loads it, so that of two loads only one can commit. */
export async function useUpUpload(work: Work, id: string): Promise<void> {
  const { numDeletedRows } = await work.db
    .deleteFrom('files')
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  if (numDeletedRows === 0n) throw refuse('import.upload-gone');
}
