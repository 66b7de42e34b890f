import { refuse } from '#shared/refusal.ts';
import type { Answers, Question } from '../answers.ts';
import { decodeText } from './decode-text.ts';
import type { Grid, Row } from './grid.ts';
import { readSeparated } from './read-separated.ts';

const ZIP = '504b0304';
const COMPOUND_FILE = 'd0cf11e0a1b11ae1';
/** The first record of a bare worksheet from Excel 2, 3, 4 or 5. */
const BARE_BIFF = /^09(00|02|04|08)(04|06|08|10)00/;

export interface OpenFile {
  /** Absent while the question is open. */
  grids?: Grid[];
  question?: Question;
}

/** Reads a file as what its bytes are, whatever its name says. */
export async function openFile(
  content: Buffer,
  answers: Answers,
  fit: (rows: Row[]) => number,
): Promise<OpenFile> {
  const workbooks = (): Promise<typeof import('./read-workbook.ts')> =>
    import('./read-workbook.ts');
  const start = content.toString('hex', 0, 8);
  if (start.startsWith(ZIP)) return { grids: (await workbooks()).readXlsx(content) };
  if (start === COMPOUND_FILE || BARE_BIFF.test(start)) {
    if (content.includes('EncryptedPackage', 0, 'utf16le')) throw refuse('import.password');
    return { grids: (await workbooks()).readXls(content) };
  }

  const { text, question } = decodeText(content, answers.encoding);
  if (text === undefined) return { question };
  if (!/^\s*<(\?xml|!doctype|html|head|meta|body|table|style|div|workbook)/i.test(text))
    return { question, grids: [readSeparated(text, answers.separator, fit)] };
  if (!/<(\w+:)?table/i.test(text)) throw refuse('import.not-a-table');
  return { question, grids: (await workbooks()).readMarkup(text.trimStart()) };
}
