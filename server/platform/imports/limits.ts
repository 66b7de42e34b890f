import { refuse, type Refusal } from '#shared/refusal.ts';

export const MEGABYTE = 1024 * 1024;
export const MAX_FILE_MEGABYTES = 50;
export const MAX_UNPACKED_MEGABYTES = 250;
export const MAX_ROWS = 500_000;
/** Blank rows and cells count towards these two, because they cost memory all the same. */
export const MAX_LINES = 2_200_000;
export const MAX_CELLS = 20_000_000;
/** The header is looked for among this many filled rows. */
export const MAX_TITLE_ROWS = 50;

export function tooManyRows(): Refusal {
  return refuse('import.too-many-rows', { most: MAX_ROWS.toLocaleString('en') });
}

export function assertFileSize(name: string, bytes: number): void {
  if (bytes === 0) throw refuse('file.empty', { name });
  if (bytes > MAX_FILE_MEGABYTES * MEGABYTE)
    throw refuse('file.too-large', { name, megabytes: MAX_FILE_MEGABYTES });
}
