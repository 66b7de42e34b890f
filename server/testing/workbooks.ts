import { crc32, deflateRawSync } from 'node:zlib';
import { utils, write, type BookType, type CellObject, type Range } from '@e965/xlsx';

type Line = (string | number | boolean | null | CellObject)[];

/** A workbook's bytes, from each sheet's rows. */
export function workbook(
  sheets: Record<string, Line[]>,
  how: { bookType?: BookType; date1904?: boolean; merges?: string[] } = {},
): Buffer {
  const { bookType = 'xlsx', date1904 = false, merges = [] } = how;
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    const sheet = utils.aoa_to_sheet(rows);
    sheet['!merges'] = merges.map((range): Range => utils.decode_range(range));
    utils.book_append_sheet(book, sheet, name);
  }
  book.Workbook = { WBProps: { date1904 } };
  return write(book, { type: 'buffer', bookType }) as Buffer;
}

/** A zip archive. With `declaredBytes`, it lies about the size of what it holds. */
export function zipOf(files: Record<string, Buffer>, declaredBytes?: number): Buffer {
  const bodies: Buffer[] = [];
  const directory: Buffer[] = [];
  for (const [path, content] of Object.entries(files)) {
    const name = Buffer.from(path);
    const packed = deflateRawSync(content, { level: 1 });
    const shared = Buffer.alloc(26);
    shared.writeUInt16LE(20, 0);
    shared.writeUInt16LE(8, 4);
    shared.writeUInt32LE(crc32(content), 10);
    shared.writeUInt32LE(packed.length, 14);
    shared.writeUInt32LE(declaredBytes ?? content.length, 18);
    shared.writeUInt16LE(name.length, 22);
    const tail = Buffer.alloc(14);
    tail.writeUInt32LE(Buffer.concat(bodies).length, 10);
    directory.push(Buffer.from('504b01021400', 'hex'), shared, tail, name);
    bodies.push(Buffer.from('504b0304', 'hex'), shared, name, packed);
  }
  const end = Buffer.alloc(22);
  end.write('504b0506', 'hex');
  for (const offset of [8, 10]) end.writeUInt16LE(Object.keys(files).length, offset);
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(Buffer.concat(bodies).length, 16);
  return Buffer.concat([...bodies, ...directory, end]);
}
