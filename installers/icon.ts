import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { root } from '../build/runtime.js';

export const LOGO = join(root, 'app-renderer', 'shell', 'logo.svg');
const SIZES = [16, 32, 48, 256];

/** Draws the logo as a Windows icon: a directory, then a PNG for each size. */
export async function writeIcon(file: string): Promise<void> {
  const svg = readFileSync(LOGO, 'utf8');
  const directory = Buffer.alloc(6 + 16 * SIZES.length);
  directory.writeUInt16LE(1, 2);
  directory.writeUInt16LE(SIZES.length, 4);
  const parts: Buffer[] = [directory];
  for (const [index, size] of SIZES.entries()) {
    const canvas = createCanvas(size, size);
    const sized = svg.replace('<svg', `<svg width="${size}" height="${size}"`);
    canvas.getContext('2d').drawImage(await loadImage(Buffer.from(sized)), 0, 0);
    const png = await canvas.encode('png');
    const entry = directory.subarray(6 + 16 * index);
    entry.fill(size % 256, 0, 2);
    entry.writeUInt16LE(1, 4);
    entry.writeUInt16LE(32, 6);
    entry.writeUInt32LE(png.length, 8);
    entry.writeUInt32LE(Buffer.concat(parts).length, 12);
    parts.push(png);
  }
  writeFileSync(file, Buffer.concat(parts));
}
