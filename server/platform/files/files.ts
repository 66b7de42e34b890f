import type { Instant } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import type { FileContent, Upload } from '#shared/schemas.ts';
import { hashOf } from '#shared/signing.ts';
import { getRecord } from '../records.ts';
import type { Work } from '../work.ts';

const MEGABYTE = 1024 * 1024;
const MAX_IMAGE_MEGABYTES = 5;
const MAX_IMAGE_PIXELS = 600;

const SIGNATURES = [
  { type: 'application/pdf', start: '255044462d' },
  { type: 'image/png', start: '89504e470d0a1a0a' },
  { type: 'image/jpeg', start: 'ffd8ff' },
];

/** Judged by content and never by name, so that no upload can be opened as a web page. */
function typeOf(content: Buffer): string {
  const start = content.subarray(0, 8).toString('hex');
  return (
    SIGNATURES.find((signature) => start.startsWith(signature.start))?.type ??
    'application/octet-stream'
  );
}

export function contentOf(upload: Upload, maxMegabytes: number, field?: string): Buffer {
  const content = Buffer.from(upload.base64, 'base64');
  if (content.length === 0) throw refuse('file.empty', { name: upload.name }, field);
  if (content.length > maxMegabytes * MEGABYTE)
    throw refuse('file.too-large', { name: upload.name, megabytes: maxMegabytes }, field);
  return content;
}

/** Files live in the database, so that every server process and every backup has them. */
export async function storeFile(
  work: Work,
  name: string,
  content: Buffer,
  expiresAt: Instant | null = null,
): Promise<string> {
  const id = newId();
  await work.db
    .insertInto('files')
    .values({
      id,
      name,
      type: typeOf(content),
      size: content.length,
      hash: hashOf(content),
      content,
      storedAt: work.now,
      storedBy: work.actor.userId,
      expiresAt,
    })
    .execute();
  return id;
}

/** Stores a photo or logo redrawn at print size, so that a damaged one can never break a PDF. */
export async function storeImage(work: Work, upload: Upload, field: string): Promise<string> {
  const content = contentOf(upload, MAX_IMAGE_MEGABYTES, field);
  const type = typeOf(content);
  const notImage = refuse('file.not-image', { name: upload.name }, field);
  if (!type.startsWith('image/')) throw notImage;
  const { createCanvas, loadImage } = await import('@napi-rs/canvas');
  const image = await loadImage(content).catch(() => Promise.reject(notImage));
  const ratio = Math.min(1, MAX_IMAGE_PIXELS / Math.max(image.width, image.height));
  const canvas = createCanvas(Math.ceil(image.width * ratio), Math.ceil(image.height * ratio));
  canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
  return storeFile(
    work,
    upload.name,
    await (type === 'image/png' ? canvas.encode('png') : canvas.encode('jpeg', 85)),
  );
}

export async function fileContent(work: Work, id: string): Promise<FileContent> {
  const { name, type, content } = await getRecord(work, 'files', id);
  return { name, type, base64: content.toString('base64') };
}

/** A stored image in the form that a PDF takes. */
export async function imageDataUrl(work: Work, id: string): Promise<string> {
  const { type, base64 } = await fileContent(work, id);
  return `data:${type};base64,${base64}`;
}
