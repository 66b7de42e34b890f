import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { FONT_FILES } from '#shared/printing/fonts.ts';
import type { Measure, Row } from '#shared/printing/slip-rows.ts';
import { rasterImage } from './commands.ts';

GlobalFonts.registerFromPath(FONT_FILES.regular, 'Slip');
GlobalFonts.registerFromPath(FONT_FILES.bold, 'Slip Bold');

export interface Style {
  bold?: boolean;
  large?: boolean;
  centred?: boolean;
}

/** How one kind of line is measured and turned into the printer's bytes. */
export interface Pen extends Measure {
  write(row: Row): Buffer;
}

/** In font sizes. Thai stacks a vowel and a tone mark above a letter, and hangs vowels below. */
const ASCENT = 1.25;
const DESCENT = 0.4;
const BLACK_FROM_ALPHA = 110;

/** Draws rows as pictures, for text that none of the printer's code pages holds. */
export function imagePen(paperDots: number, { bold, large, centred }: Style): Pen {
  const size = large ? 40 : 24;
  const baseline = Math.ceil(size * ASCENT);
  const height = baseline + Math.ceil(size * DESCENT);
  const context = createCanvas(paperDots, height).getContext('2d');
  context.font = `${size}px "${bold ? 'Slip Bold' : 'Slip'}", sans-serif`;
  const widthOf = (text: string): number => (text ? context.measureText(text).width : 0);
  return {
    room: paperDots,
    widthOf,
    write({ left, right }) {
      context.clearRect(0, 0, paperDots, height);
      context.fillText(left, centred ? (paperDots - widthOf(left)) / 2 : 0, baseline);
      context.fillText(right, paperDots - widthOf(right), baseline);
      const { data } = context.getImageData(0, 0, paperDots, height);
      return rasterImage(
        paperDots,
        height,
        (x, y) => (data[(y * paperDots + x) * 4 + 3] ?? 0) >= BLACK_FROM_ALPHA,
      );
    },
  };
}

const QUIET_MODULES = 4;
const LARGEST_MODULE_DOTS = 5;

/** A QR code in the middle of the paper, for a printer that cannot draw one itself. */
export async function qrImage(text: string, paperDots: number): Promise<Buffer> {
  const { default: bwip } = await import('bwip-js/node');
  const [symbol] = bwip.raw({ bcid: 'qrcode', text });
  if (!symbol || !('pixs' in symbol)) throw new Error('bwip-js made no QR code');
  const { pixs: modules, pixx: side } = symbol;
  const span = side + 2 * QUIET_MODULES;
  const dots = Math.min(LARGEST_MODULE_DOTS, Math.floor(paperDots / span));
  const left = Math.floor((paperDots - side * dots) / 2);
  return rasterImage(paperDots, span * dots, (x, y) => {
    const column = Math.floor((x - left) / dots);
    const row = Math.floor(y / dots) - QUIET_MODULES;
    return column >= 0 && column < side && modules[row * side + column] === 1;
  });
}
