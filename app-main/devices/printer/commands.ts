import type { PrinterSettings } from '#shared/device-settings.ts';

/** The ESC/POS commands that node-thermal-printer lacks, or sends without their parameters. */

const DLE = 0x10;
const EOT = 0x04;
const ENQ = 0x05;
const DC4 = 0x14;
const ESC = 0x1b;
const FS = 0x1c;
const GS = 0x1d;

export const INITIALISE = Buffer.from([ESC, 0x40]);

/** DLE EOT 2 and DLE EOT 4: why the printer is offline, and its paper sensors. A byte each. */
export const ASK_STATUS = Buffer.from([DLE, EOT, 2, DLE, EOT, 4]);

export type Condition = 'ready' | 'paper-low' | 'paper-out' | 'cover-open' | 'error';

/** Four bits of a status byte are fixed, which tells it from flow control and noise. */
export function isStatusByte(byte: number): boolean {
  return (byte & 0b1001_0011) === 0b0001_0010;
}

export function conditionOf(offlineCause: number, paper: number): Condition {
  if (offlineCause & 0x04) return 'cover-open';
  if (offlineCause & 0x20 || paper & 0x60) return 'paper-out';
  if (offlineCause & 0x40) return 'error';
  return paper & 0x0c ? 'paper-low' : 'ready';
}

/** ESC p, 100 ms on and 500 ms off; or DLE DC4 1, which a printer obeys even without paper. */
export function drawerKick(drawer: PrinterSettings['drawer'], when: 'in-turn' | 'now'): Buffer {
  if (drawer === 'none') return Buffer.alloc(0);
  const pin = drawer === 'pin-2' ? 0 : 1;
  return Buffer.from(when === 'now' ? [DLE, DC4, 1, pin, 1] : [ESC, 0x70, pin, 50, 250]);
}

/** FS . leaves the two-byte Chinese mode in which many printers start; ESC t picks the page. */
export function selectCodePage(page: number): Buffer {
  return Buffer.from([FS, 0x2e, ESC, 0x74, page]);
}

/** Small enough for the buffer of a cheap printer. */
const BAND_ROWS = 96;

/** GS v 0, for a picture whose width is a multiple of eight dots. */
export function rasterImage(
  width: number,
  height: number,
  isBlack: (x: number, y: number) => boolean,
): Buffer {
  const rowBytes = width / 8;
  const dots = Buffer.alloc(rowBytes * height);
  for (let index = 0; index < dots.length; index++) {
    const left = (index % rowBytes) * 8;
    const y = Math.floor(index / rowBytes);
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte = (byte << 1) | (isBlack(left + bit, y) ? 1 : 0);
    dots[index] = byte;
    // A printer obeys a real-time command even inside a picture. One more dot unmakes it.
    if (dots[index - 1] === DLE && (byte === EOT || byte === ENQ || byte === DC4))
      dots[index - 1] = DLE | 0x08;
  }

  const bands: Buffer[] = [];
  for (let top = 0; top < height; top += BAND_ROWS) {
    const rows = Math.min(BAND_ROWS, height - top);
    bands.push(
      Buffer.from([GS, 0x76, 0x30, 0, rowBytes, 0, rows, 0]),
      dots.subarray(top * rowBytes, (top + rows) * rowBytes),
    );
  }
  return Buffer.concat(bands);
}
