import iconv from 'iconv-lite';

export interface Picture {
  width: number;
  height: number;
  /** Eight dots a byte, leftmost first; 1 is black. */
  dots: Buffer;
}

/** What a printer would make of a job. */
export interface PrintedJob {
  bytes: Buffer;
  lines: string[];
  /** The lines, joined. */
  text: string;
  qrCodes: string[];
  /** Rasters that follow one another with no other command between them are one picture. */
  pictures: Picture[];
  /** The connector pin of each pulse. */
  drawerKicks: number[];
  cuts: number;
}

const ENCODINGS: Record<number, string> = {
  0: 'cp437',
  2: 'cp850',
  16: 'cp1252',
  19: 'cp858',
  21: 'tis620',
  26: 'tis620',
};

/** Commands that change only the look, by their first two bytes, with their whole length. */
const STYLES: Record<string, number> = { '1b21': 3, '1b45': 3, '1b61': 3, '1b64': 3, '1c2e': 2 };

/** Reads ESC/POS without the product's encoder. It throws at any command that it does not know. */
export function readEscPos(bytes: Buffer): PrintedJob {
  const job: PrintedJob = {
    bytes,
    lines: [],
    text: '',
    qrCodes: [],
    pictures: [],
    drawerKicks: [],
    cuts: 0,
  };
  let [line, storedQr, page, pictureEnd] = ['', '', 0, -1];

  function raster(at: number): number {
    const [rowBytes, height] = [bytes.readUInt16LE(at + 4), bytes.readUInt16LE(at + 6)];
    const length = 8 + rowBytes * height;
    const above = at === pictureEnd ? job.pictures.pop() : undefined;
    job.pictures.push({
      width: rowBytes * 8,
      height: height + (above?.height ?? 0),
      dots: Buffer.concat([above?.dots ?? Buffer.alloc(0), bytes.subarray(at + 8, at + length)]),
    });
    pictureEnd = at + length;
    return length;
  }

  function symbol(at: number): number {
    const length = 5 + bytes.readUInt16LE(at + 3);
    if (bytes[at + 6] === 80) storedQr = bytes.toString('latin1', at + 8, at + length);
    if (bytes[at + 6] === 81) job.qrCodes.push(storedQr);
    return length;
  }

  /** Carries out what starts at the offset, and returns its length. */
  function step(at: number): number {
    const byte = bytes.readUInt8(at);
    if (byte >= 0x20) {
      line += iconv.decode(Buffer.of(byte), ENCODINGS[page] ?? 'ascii');
      return 1;
    }
    if (byte === 0x0a) {
      job.lines.push(line);
      line = '';
      return 1;
    }
    const command = bytes.toString('hex', at, at + 2);
    switch (command) {
      case '1b40':
        [line, page] = ['', 0];
        return 2;
      case '1b74':
        page = bytes.readUInt8(at + 2);
        return 3;
      case '1b70':
      case '1014':
        job.drawerKicks.push(bytes.readUInt8(at + (command === '1014' ? 3 : 2)) & 1 ? 5 : 2);
        return 5;
      case '1d56':
        job.cuts += 1;
        return bytes.readUInt8(at + 2) >= 65 ? 4 : 3;
      case '1d76':
        return raster(at);
      case '1d28':
        return symbol(at);
    }
    const length = STYLES[command];
    if (!length) throw new Error(`Unknown ESC/POS command ${command} at byte ${at}`);
    return length;
  }

  let at = 0;
  while (at < bytes.length) at += step(at);
  if (at > bytes.length) throw new Error('The job ends in the middle of a command');
  return { ...job, text: job.lines.join('\n') };
}
