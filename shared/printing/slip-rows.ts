/** The room on one row of paper, and how much of it a text takes, in columns or in dots. */
export interface Measure {
  room: number;
  widthOf(text: string): number;
}

export interface Row {
  left: string;
  right: string;
}

/** Text with nothing in it that a printer could take for a command, or that turns a line round. */
export function printable(text: string): string {
  return text
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\p{Cc}\p{Z}]/gu, ' ')
    .replace(/\p{Cf}/gu, '');
}

const words = new Intl.Segmenter('th', { granularity: 'word' });
const letters = new Intl.Segmenter('th', { granularity: 'grapheme' });

/** Where a line may break, best first. Thai has no spaces, and a mark stays with its letter. */
const BREAKS: ((text: string) => string[])[] = [
  (text) => text.split(/(?<= )/),
  (text) => Array.from(words.segment(text), ({ segment }) => segment),
  (text) => Array.from(letters.segment(text), ({ segment }) => segment),
];

export function wrap(text: string, { room, widthOf }: Measure): string[] {
  const fits = (piece: string): boolean => widthOf(piece.trimEnd()) <= room;
  function piecesOf(whole: string, level: number): string[] {
    const split = BREAKS[level];
    if (!split || fits(whole)) return [whole];
    return split(whole).flatMap((piece) => piecesOf(piece, level + 1));
  }

  const rows: string[] = [];
  let row = '';
  for (const piece of piecesOf(text, 0)) {
    if (row && !fits(row + piece)) {
      rows.push(row);
      row = '';
    }
    row += piece;
  }
  return [...rows, row].map((full) => full.trimEnd());
}

/** The value ends the label's last row if there is room, and otherwise goes below it. */
export function pairRows(label: string, value: string, measure: Measure): Row[] {
  const rows = wrap(label, measure).map((left) => ({ left, right: '' }));
  const last = rows.at(-1)?.left ?? '';
  if (measure.widthOf(`${last} ${value}`) <= measure.room)
    return rows.with(-1, { left: last, right: value });
  return [...rows, ...wrap(value, measure).map((right) => ({ left: '', right }))];
}
