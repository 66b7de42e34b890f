import type { Content } from 'pdfmake/interfaces.js';
import { INK } from '#platform/documents/blocks.ts';
import { imageDataUrl } from '#platform/files/files.ts';
import type { Work } from '#platform/work.ts';
import { barcodeSvg } from '#shared/printing/barcodes.ts';
import { renderPdf } from '#shared/printing/render-pdf.ts';
import type { FileContent } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';

const POINTS_PER_MILLIMETRE = 72 / 25.4;
/** ISO/IEC 7810 ID-1. Everything else here is in points. */
const CARD = { width: 85.6 * POINTS_PER_MILLIMETRE, height: 53.98 * POINTS_PER_MILLIMETRE };
const EDGE = 10;
const BAND_HEIGHT = 33;
const PHOTO = { x: EDGE, y: 41, width: 60, height: 76 };
const TEXT = { x: 79, width: CARD.width - 79 - EDGE };
/** About how wide a character of Sarabun is, in running text and in capitals. */
const EMS_PER_CHARACTER = { mixed: 0.52, capitals: 0.62 };

export interface CardFace {
  /** What the holder is to the institution, such as Student. */
  role: string;
  name: string;
  number: string;
  /** Two lines under the number. */
  details: [string, string];
  photoFileId: string | null;
  serial: string;
  issuedOn: string;
}

/** Text in a box of its own. It shrinks, and is at last cut, to keep to its lines. */
function fitted(
  text: string,
  box: { x: number; y: number; width: number; size: number; lines?: number },
  style: { bold?: boolean; color?: string; alignment?: 'center' } = {},
): Content {
  const { x, y, width, size, lines = 1 } = box;
  const letters = Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
  const perCharacter = EMS_PER_CHARACTER[/\p{Ll}/u.test(text) ? 'mixed' : 'capitals'];
  // A wrapped line loses some of its width to the word that did not fit.
  const ems = (width * (lines > 1 ? lines * 0.8 : 1)) / perCharacter;
  const fontSize = Math.max(size * 0.55, Math.min(size, ems / letters.length));
  const most = Math.round(ems / fontSize);
  const shown = letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
  return {
    absolutePosition: { x, y },
    columns: [{ ...style, text: shown, width, fontSize, lineHeight: 0.85 }],
  };
}

function heading(work: Work, role: string): Content[] {
  const { name, logoFileId } = work.institution;
  const x = logoFileId ? EDGE + 29 : EDGE;
  const width = CARD.width - x - EDGE;
  const logo = { image: 'logo', fit: [23, 23] as [number, number] };
  return [
    {
      absolutePosition: { x: 0, y: 0 },
      canvas: [{ type: 'rect', x: 0, y: 0, w: CARD.width, h: BAND_HEIGHT, color: INK.brand }],
    },
    logoFileId ? { ...logo, absolutePosition: { x: EDGE, y: 5 } } : [],
    fitted(name, { x, y: 5, width, size: 11 }, { bold: true, color: 'white' }),
    fitted(role.toUpperCase(), { x, y: 20, width, size: 6.5 }, { color: 'white' }),
  ];
}

async function photo(work: Work, fileId: string | null): Promise<Content> {
  const { x, y, width, height } = PHOTO;
  const absolutePosition = { x, y };
  if (fileId)
    return { absolutePosition, image: await imageDataUrl(work, fileId), cover: { width, height } };
  return [
    {
      absolutePosition,
      canvas: [{ type: 'rect', x: 0, y: 0, w: width, h: height, color: INK.band }],
    },
    fitted(
      t('field.photo'),
      { x, y: y + height / 2 - 5, width, size: 7 },
      { color: INK.muted, alignment: 'center' },
    ),
  ];
}

async function face(work: Work, card: CardFace): Promise<Content[]> {
  const muted = { color: INK.muted };
  const barcode: Content = {
    svg: await barcodeSvg(card.serial),
    fit: [TEXT.width + 8, 26],
    alignment: 'center',
  };
  return [
    heading(work, card.role),
    await photo(work, card.photoFileId),
    fitted(card.name, { ...TEXT, y: 38, size: 10.5, lines: 2 }, { bold: true }),
    fitted(card.number, { ...TEXT, y: 63, size: 10 }, { bold: true, color: INK.brand }),
    fitted(card.details[0], { ...TEXT, y: 77, size: 7.5, lines: 2 }),
    fitted(card.details[1], { ...TEXT, y: 95, size: 7 }, muted),
    fitted(t('field.issued-on'), { x: EDGE, y: 124, width: PHOTO.width, size: 6 }, muted),
    fitted(work.formats.day(card.issuedOn), { x: EDGE, y: 132, width: PHOTO.width, size: 7.5 }),
    {
      absolutePosition: { x: TEXT.x - 4, y: 110 },
      columns: [{ width: TEXT.width + 8, stack: [barcode] }],
    },
    fitted(card.serial, { ...TEXT, y: 137, size: 6.5 }, { alignment: 'center' }),
  ];
}

/** One card to a page, at the size that a card printer takes. */
export async function cardsPdf(work: Work, name: string, cards: CardFace[]): Promise<FileContent> {
  const { logoFileId } = work.institution;
  const content: Content[] = [];
  for (const [index, card] of cards.entries())
    content.push(
      { text: ' ', pageBreak: index > 0 ? 'before' : undefined },
      await face(work, card),
    );
  return renderPdf(name, {
    pageSize: CARD,
    pageMargins: 0,
    images: logoFileId ? { logo: await imageDataUrl(work, logoFileId) } : {},
    content,
  });
}
