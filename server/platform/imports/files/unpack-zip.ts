import { crc32, inflateRawSync } from 'node:zlib';
import { Refusal, refuse } from '#shared/refusal.ts';
import { propertyOf } from '../../database/connector.ts';
import { MAX_UNPACKED_MEGABYTES, MEGABYTE } from '../limits.ts';

// Offsets and signatures are those of PKWARE's APPNOTE, sections 4.3 and 4.5.3.
const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64 = 0xffffffff;
const STORED = 0;
const MAX_ENTRIES = 5000;

interface Entry {
  name: string;
  encrypted: boolean;
  method: number;
  checksum: number;
  packed: Buffer;
}

/** Each file of a zip archive. The limit is on the bytes that come out, whatever sizes it declares. */
export function unpackZip(zip: Buffer): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  const tooLarge = refuse('import.unpacks-too-large', { megabytes: MAX_UNPACKED_MEGABYTES });
  let room = MAX_UNPACKED_MEGABYTES * MEGABYTE;
  try {
    for (const { name, encrypted, method, checksum, packed } of entriesOf(zip)) {
      if (encrypted) throw refuse('import.password');
      if (name.endsWith('/')) continue;
      const content =
        method === STORED
          ? packed
          : inflateRawSync(packed, { maxOutputLength: room + 1, chunkSize: 256 * 1024 });
      room -= content.length;
      if (room < 0) throw tooLarge;
      if (crc32(content) !== checksum) throw refuse('import.damaged');
      files.set(name.replaceAll('\\', '/'), content);
    }
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw propertyOf(error, 'code') === 'ERR_BUFFER_TOO_LARGE'
      ? tooLarge
      : refuse('import.damaged');
  }
  return files;
}

function* entriesOf(zip: Buffer): Generator<Entry> {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw refuse('import.damaged');
  let at = zip.readUInt32LE(end + 16);
  if (at === IN_ZIP64) at = readLong(zip, readLong(zip, end - 12) + 48);

  for (let count = 0; zip.readUInt32LE(at) === DIRECTORY_ENTRY; count += 1) {
    if (count >= MAX_ENTRIES) throw refuse('import.damaged');
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const longs = zip64Values(zip.subarray(nameEnd, extraEnd));
    const [, packedSize = 0, header = 0] = [at + 24, at + 20, at + 42]
      .map((offset) => zip.readUInt32LE(offset))
      .map((value) => (value === IN_ZIP64 ? longs.shift() : value));
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    yield {
      name: zip.toString('utf8', at + 46, nameEnd),
      encrypted: (zip.readUInt16LE(at + 8) & 1) === 1,
      method: zip.readUInt16LE(at + 10),
      checksum: zip.readUInt32LE(at + 16),
      packed: zip.subarray(start, start + packedSize),
    };
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
}

function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const length = Math.floor(extra.readUInt16LE(at + 2) / 8);
    return Array.from({ length }, (_, index) => readLong(extra, at + 4 + index * 8));
  }
  return [];
}

function readLong(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}
