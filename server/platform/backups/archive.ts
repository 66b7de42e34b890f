import { createCipheriv, createDecipheriv, createHash, randomBytes, scrypt } from 'node:crypto';
import { open, type FileHandle } from 'node:fs/promises';
import { promisify } from 'node:util';
import { deflateRaw, inflateRaw } from 'node:zlib';
import { z } from 'zod';
import { refuse } from '#shared/refusal.ts';
import { unreadable } from './file-errors.ts';

// An archive is MAGIC and then frames, each a 32-bit length and that many bytes. The first frame is
// the header, in clear. Every other is one compressed record with a tag that covers the header and
// the frame's position, so none can be changed, dropped or moved. An empty record ends the file.
const MAGIC = Buffer.from('Daftari backup\n');
const FORMAT = 1;
const TAG_BYTES = 16;
const MAX_HEADER_BYTES = 4096;
const MAX_RECORD_BYTES = 480 * 1024 * 1024;
const SCRYPT = { N: 2 ** 17, r: 8, p: 1, maxmem: 256 * 1024 * 1024 };

const headerSchema = z.object({
  format: z.int(),
  /** Null for an archive that is not encrypted. `proof` tells a wrong passphrase from damage. */
  key: z.object({ salt: z.string(), proof: z.string() }).nullable(),
});

interface Cover {
  wrap(position: number, content: Buffer): Buffer;
  /** Undefined when the frame is not the one that was written there. */
  unwrap(position: number, frame: Buffer): Buffer | undefined;
}

/** Writes records, as they come, to a file that must not exist yet. It is on the disk at the end. */
export async function writeArchive(
  file: string,
  passphrase: string | null,
  fill: (add: (record: string) => Promise<void>) => Promise<void>,
): Promise<Archive> {
  const salt = randomBytes(16).toString('base64url');
  const derived = passphrase === null ? undefined : await deriveKey(passphrase, salt);
  const header = Buffer.from(
    JSON.stringify({ format: FORMAT, key: derived ? { salt, proof: derived.proof } : null }),
  );
  const cover = derived ? encrypted(header, derived.key) : checksummed(header);
  const handle = await open(file, 'wx', 0o600);
  let position = 0;
  async function add(record: string): Promise<void> {
    const content = await promisify(deflateRaw)(record, { level: 3 });
    await handle.writeFile(framed(cover.wrap(position++, content)));
  }
  try {
    await handle.writeFile(Buffer.concat([MAGIC, framed(header)]));
    await fill(add);
    await add('');
    await handle.sync();
    return archiveOf(file, header, cover);
  } finally {
    await handle.close();
  }
}

export interface Archive {
  file: string;
  /** Reads from the start. Each record is verified before it is given, and the end by finishing. */
  records(): AsyncGenerator<string>;
}

export async function openArchive(file: string, passphrase: string | null): Promise<Archive> {
  const header = await readHeader(file);
  const { key } = parseHeader(file, header);
  let cover = checksummed(header);
  if (key) {
    if (passphrase === null) throw refuse('backup.needs-passphrase', { file });
    const derived = await deriveKey(passphrase, key.salt);
    if (derived.proof !== key.proof) throw refuse('backup.wrong-passphrase', { file });
    cover = encrypted(header, derived.key);
  }
  return archiveOf(file, header, cover);
}

function archiveOf(file: string, header: Buffer, cover: Cover): Archive {
  return {
    file,
    async *records() {
      const handle = await open(file);
      try {
        const { size } = await handle.stat();
        let offset = MAGIC.length + 4 + header.length;
        for (let position = 0; ; position += 1) {
          const frame = await readFrame(file, handle, { offset, size, most: MAX_RECORD_BYTES });
          offset += 4 + frame.length;
          const content = cover.unwrap(position, frame);
          if (!content) throw refuse('backup.damaged', { file });
          const record = await promisify(inflateRaw)(content, {
            maxOutputLength: MAX_RECORD_BYTES,
          });
          if (record.length === 0) break;
          yield record.toString();
        }
        if (offset !== size) throw refuse('backup.damaged', { file });
      } finally {
        await handle.close();
      }
    },
  };
}

export async function isArchive(file: string): Promise<boolean> {
  const handle = await open(file);
  try {
    return (await readAt(handle, 0, MAGIC.length)).equals(MAGIC);
  } finally {
    await handle.close();
  }
}

async function readHeader(file: string): Promise<Buffer> {
  const recognised = await isArchive(file).catch((error: unknown) =>
    Promise.reject(unreadable(error, file)),
  );
  if (!recognised) throw refuse('backup.not-a-backup', { file });
  const handle = await open(file);
  try {
    const { size } = await handle.stat();
    return await readFrame(file, handle, { offset: MAGIC.length, size, most: MAX_HEADER_BYTES });
  } finally {
    await handle.close();
  }
}

function parseHeader(file: string, header: Buffer): z.output<typeof headerSchema> {
  const format = Number(/^\{"format":(\d+)/.exec(header.toString())?.[1]);
  if (format > FORMAT) throw refuse('backup.newer-format', { file });
  try {
    return headerSchema.parse(JSON.parse(header.toString()));
  } catch {
    throw refuse('backup.damaged', { file });
  }
}

function framed(content: Buffer): Buffer {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(content.length);
  return Buffer.concat([length, content]);
}

async function readFrame(
  file: string,
  handle: FileHandle,
  { offset, size, most }: { offset: number; size: number; most: number },
): Promise<Buffer> {
  if (offset + 4 > size) throw refuse('backup.cut-short', { file });
  const length = (await readAt(handle, offset, 4)).readUInt32BE();
  if (length > most) throw refuse('backup.damaged', { file });
  if (offset + 4 + length > size) throw refuse('backup.cut-short', { file });
  return readAt(handle, offset + 4, length);
}

/** A network share may give fewer bytes than were asked for. */
async function readAt(handle: FileHandle, offset: number, length: number): Promise<Buffer> {
  const buffer = Buffer.alloc(length);
  for (let filled = 0; filled < length;) {
    const { bytesRead } = await handle.read(buffer, filled, length - filled, offset + filled);
    if (bytesRead === 0) return buffer.subarray(0, filled);
    filled += bytesRead;
  }
  return buffer;
}

async function deriveKey(
  passphrase: string,
  salt: string,
): Promise<{ key: Buffer; proof: string }> {
  const bytes = await new Promise<Buffer>((resolve, reject) =>
    scrypt(passphrase.normalize('NFKC'), salt, 48, SCRYPT, (error, derived) =>
      error ? reject(error) : resolve(derived),
    ),
  );
  return { key: bytes.subarray(0, 32), proof: bytes.subarray(32).toString('base64url') };
}

/** The salt makes each archive's key its own, so a position can serve as a nonce. */
function nonceOf(position: number): Buffer {
  const nonce = Buffer.alloc(12);
  nonce.writeUIntBE(position, 6, 6);
  return nonce;
}

function encrypted(header: Buffer, key: Buffer): Cover {
  return {
    wrap(position, content) {
      const cipher = createCipheriv('aes-256-gcm', key, nonceOf(position)).setAAD(header);
      return Buffer.concat([cipher.update(content), cipher.final(), cipher.getAuthTag()]);
    },
    unwrap(position, frame) {
      try {
        const decipher = createDecipheriv('aes-256-gcm', key, nonceOf(position), {
          authTagLength: TAG_BYTES,
        });
        decipher.setAAD(header).setAuthTag(frame.subarray(-TAG_BYTES));
        return Buffer.concat([decipher.update(frame.subarray(0, -TAG_BYTES)), decipher.final()]);
      } catch {
        return undefined;
      }
    },
  };
}

function checksummed(header: Buffer): Cover {
  const tagOf = (position: number, content: Buffer): Buffer =>
    createHash('sha256')
      .update(header)
      .update(nonceOf(position))
      .update(content)
      .digest()
      .subarray(0, TAG_BYTES);
  return {
    wrap: (position, content) => Buffer.concat([content, tagOf(position, content)]),
    unwrap(position, frame) {
      const content = frame.subarray(0, -TAG_BYTES);
      return tagOf(position, content).equals(frame.subarray(-TAG_BYTES)) ? content : undefined;
    },
  };
}
