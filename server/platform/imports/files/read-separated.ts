import { CsvError, parse } from 'csv-parse/sync';
import { refuse } from '#shared/refusal.ts';
import type { Answers } from '../answers.ts';
import { excerpt, fault } from '../findings.ts';
import { MAX_CELLS, MAX_LINES, MAX_ROWS, MAX_TITLE_ROWS, tooManyRows } from '../limits.ts';
import { tidy, type Cell, type Grid, type Row } from './grid.ts';

const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|' };
const SAMPLE_CHARACTERS = 32 * 1024;
const ERROR_VALUE = /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A|SPILL!|#{3,})$/;

/** `fit` says how many of the import's columns some row names, which tells the separator. */
export function readSeparated(
  whole: string,
  answer: Answers['separator'],
  fit: (rows: Row[]) => number,
): Grid {
  const [hint = '', declared] = /^"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const separator = answer ? SEPARATORS[answer] : (declared ?? likeliestSeparator(text, fit));
  assertWithinLimits(text, separator);
  const { width } = usualWidth(rowsOf(text.slice(0, SAMPLE_CHARACTERS), separator));
  try {
    return { name: '', separated: true, hidden: false, rows: rowsOf(text, separator, width) };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records) + Number(error.empty_lines);
    throw refuse('import.quote-not-closed', { row });
  }
}

/** Without a width the text is a sample, which may end in the middle of a cell. */
function rowsOf(text: string, separator: string, width?: number): Row[] {
  const rows: Row[] = [];
  const isSample = width === undefined;
  // The parser builds an Error for each record that is not as wide as its first, which is slow.
  // So its first is a made-up row 0 of the usual width, and never the file's title.
  parse(`0${separator.repeat((width ?? 1) - 1)}\r\n${text}`, {
    delimiter: separator,
    record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    skip_empty_lines: true,
    skip_records_with_error: isSample,
    to: isSample ? MAX_TITLE_ROWS * 4 : undefined,
    on_record(record, { records, empty_lines: emptyLines }) {
      const cells = record.map(cellOf);
      if (records > 1 && cells.some(Boolean))
        rows.push({ number: records + emptyLines - 1, cells });
      return null;
    },
  });
  return rows;
}

/** The number of cells that most rows have, and how many rows have it. */
function usualWidth(rows: Row[]): { width: number; agreeing: number } {
  const split = rows.filter(({ cells }) => cells.length > 1);
  const [most = []] = [...Map.groupBy(split, ({ cells }) => cells.length).values()].toSorted(
    (first, second) => second.length - first.length,
  );
  return { width: most[0]?.cells.length ?? 1, agreeing: most.length };
}

function cellOf(written: string): Cell {
  if (written === '') return written;
  // The parser keeps the quotes of a cell that has text after its closing one.
  if (written.startsWith('"') && /[\r\n]/.test(written) && !/"\s+$/.test(written))
    return fault('import.stray-quote', { value: excerpt(written) });
  const text = tidy(written.replace(/^"(.*)"\s+$/s, '$1').replace(/^="([^"]*)"\s*$/, '$1'));
  return ERROR_VALUE.test(text) ? fault('import.error-cell', { value: text }) : text;
}

function likeliestSeparator(text: string, fit: (rows: Row[]) => number): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const tried = Object.values(SEPARATORS).map((separator) => {
    const rows = rowsOf(sample, separator);
    return { separator, fit: fit(rows), ...usualWidth(rows) };
  });
  const [best] = tried.toSorted(
    (first, second) => second.fit - first.fit || second.agreeing - first.agreeing,
  );
  return best?.separator ?? ',';
}

/** One pass that builds nothing, so that a file past the limits is refused before it is parsed. */
function assertWithinLimits(text: string, separator: string): void {
  let [lines, filledLines, cells] = [0, 0, 0];
  let [quoted, filled] = [false, false];
  for (let index = 0; index < text.length; index += 1) {
    const character = text[index];
    if (character === '"') quoted = !quoted;
    else if (character === separator) cells += 1;
    else if (character !== '\n' && character !== '\r') filled ||= character !== ' ';
    else if (character === '\n' || text[index + 1] !== '\n') {
      lines += 1;
      if (quoted) continue;
      if (filled) filledLines += 1;
      filled = false;
    }
  }
  if (filledLines > MAX_ROWS + MAX_TITLE_ROWS || lines > MAX_LINES) throw tooManyRows();
  if (cells > MAX_CELLS) throw refuse('import.too-many-cells');
}
