import iconv from 'iconv-lite';
import { PrinterTypes, ThermalPrinter } from 'node-thermal-printer';
import type { PrinterSettings } from '#shared/device-settings.ts';
import { pairRows, printable, wrap } from '#shared/printing/slip-rows.ts';
import type { Slip, SlipLine } from '#shared/till/slip.ts';
import { INITIALISE, selectCodePage } from './commands.ts';
import { imagePen, qrImage, type Pen, type Style } from './line-images.ts';

const PAPER_DOTS = { '58': 384, '80-narrow': 512, '80': 576 };
const CHARACTER_DOTS = 12;
const LATIN_PAGE_NUMBERS = { cp437: 0, cp850: 2, cp858: 19, cp1252: 16 };
const ASCII = /^[ -~]*$/;
/** With correction M and its margin, a code of up to so many characters fits 384 dots. */
const QR_SIZES = [
  { characters: 280, moduleDots: 5 },
  { characters: 500, moduleDots: 4 },
];

interface CodePage {
  encoding: string;
  select: Buffer;
}

function codePageFor(text: string, { latinPage, thaiPage }: PrinterSettings): CodePage | undefined {
  if (ASCII.test(text)) return { encoding: 'ascii', select: Buffer.alloc(0) };
  // iconv-lite reads a page's unassigned bytes as U+FFFD, so that one would seem to be held.
  if (text.includes('\uFFFD')) return undefined;
  const pages: CodePage[] = [];
  if (latinPage !== 'image')
    pages.push({ encoding: latinPage, select: selectCodePage(LATIN_PAGE_NUMBERS[latinPage]) });
  if (thaiPage !== null) pages.push({ encoding: 'tis620', select: selectCodePage(thaiPage) });
  return pages.find(
    ({ encoding }) => iconv.decode(iconv.encode(text, encoding), encoding) === text,
  );
}

function textPen(columns: number, { encoding, select }: CodePage): Pen {
  const widthOf = (text: string): number => text.replace(/\p{Mn}/gu, '').length;
  return {
    room: columns,
    widthOf,
    write({ left, right }) {
      const gap = right ? ' '.repeat(columns - widthOf(left + right)) : '';
      return Buffer.concat([select, iconv.encode(`${left}${gap}${right}\n`, encoding)]);
    },
  };
}

/** The ESC/POS bytes of a slip. Its text reaches them only as printable characters or as dots. */
export async function encodeSlip(slip: Slip, profile: PrinterSettings): Promise<Buffer> {
  const paperDots = PAPER_DOTS[profile.paper];
  const columns = Math.floor(paperDots / CHARACTER_DOTS);
  // Its own interfaces cannot ask for status, so the library composes and our transports send.
  const printer = new ThermalPrinter({ type: PrinterTypes.EPSON, interface: '', width: columns });

  function takePen(text: string, style: Style): Pen {
    const page = codePageFor(text, profile);
    if (page && style.centred) printer.alignCenter();
    else printer.alignLeft();
    if (!page) return imagePen(paperDots, style);
    // The size command also clears bold, so it goes first.
    if (style.large) printer.setTextQuadArea();
    else printer.setTextNormal();
    printer.bold(style.bold ?? false);
    return textPen(style.large ? Math.floor(columns / 2) : columns, page);
  }

  async function addQr(text: string): Promise<void> {
    const size = QR_SIZES.find(({ characters }) => text.length <= characters);
    if (profile.qr === 'image' || !size || !ASCII.test(text)) {
      printer.alignLeft();
      return printer.add(await qrImage(text, paperDots));
    }
    printer.alignCenter();
    printer.newLine();
    printer.printQR(text, { cellSize: size.moduleDots, correction: 'M' });
    printer.newLine();
  }

  function addLine(line: Exclude<SlipLine, { kind: 'qr' }>): void {
    if (line.kind === 'gap') return printer.newLine();
    if (line.kind === 'rule') return addLine({ kind: 'text', text: '-'.repeat(columns) });
    if (line.kind === 'text') {
      const text = printable(line.text);
      const pen = takePen(text, line);
      for (const left of wrap(text, pen)) printer.add(pen.write({ left, right: '' }));
    } else {
      const [label, value] = [printable(line.label), printable(line.value)];
      const pen = takePen(`${label} ${value}`, line);
      for (const row of pairRows(label, value, pen)) printer.add(pen.write(row));
    }
  }

  printer.add(INITIALISE);
  for (const line of slip) {
    if (line.kind === 'qr') await addQr(line.text);
    else addLine(line);
  }
  // The last line has to travel from the head past the blade.
  printer.newLine();
  printer.printVerticalTab();
  if (profile.cutter) printer.partialCut({ verticalTabAmount: 0 });
  return printer.getBuffer();
}
