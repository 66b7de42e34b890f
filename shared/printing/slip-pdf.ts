import type { Content } from 'pdfmake/interfaces.js';
import type { FileContent } from '../schemas.ts';
import type { Slip, SlipLine } from '../till/slip.ts';
import { qrSvg } from './barcodes.ts';
import { renderPdf } from './render-pdf.ts';
import { printable } from './slip-rows.ts';

/** In points: an 80 mm roll. */
const ROLL_WIDTH = 227;
const MARGIN = 12;
const LINE_WIDTH = ROLL_WIDTH - 2 * MARGIN;
const LONGEST_FIGURE = 20;

async function contentOf(line: SlipLine): Promise<Content> {
  switch (line.kind) {
    case 'text':
      return {
        text: printable(line.text) || ' ',
        bold: line.bold,
        fontSize: line.large ? 14 : undefined,
        alignment: line.centred ? 'center' : 'left',
      };
    case 'pair': {
      // Fixed widths make a word that is longer than its column wrap, and not run off the paper.
      const valueWidth = 6 * Math.min(line.value.length + 1, LONGEST_FIGURE + 2);
      return {
        bold: line.bold,
        columns: [
          { text: printable(line.label), width: LINE_WIDTH - valueWidth },
          { text: printable(line.value), width: valueWidth, alignment: 'right' },
        ],
      };
    }
    case 'rule':
      return {
        margin: [0, 4],
        canvas: [
          {
            type: 'line',
            x1: 0,
            y1: 0,
            x2: LINE_WIDTH,
            y2: 0,
            lineWidth: 0.5,
            dash: { length: 2 },
          },
        ],
      };
    case 'gap':
      return ' ';
    case 'qr':
      return { svg: await qrSvg(line.text), width: 140, alignment: 'center' };
  }
}

/** The slip on one page, as wide as a roll and as long as it needs. */
export async function slipPdf(name: string, slip: Slip): Promise<FileContent> {
  return renderPdf(name, {
    pageSize: { width: ROLL_WIDTH, height: 'auto' },
    pageMargins: MARGIN,
    defaultStyle: { fontSize: 9 },
    content: { columns: [{ width: LINE_WIDTH, stack: await Promise.all(slip.map(contentOf)) }] },
  });
}
