import * as xlsx from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs';
import { messageOf, refuse } from '#shared/refusal.ts';
import { fault } from '../findings.ts';
import { MAX_CELLS, MAX_ROWS, MAX_TITLE_ROWS, tooManyRows } from '../limits.ts';
import { tidy, type Cell, type Grid, type NumberCell, type Row } from './grid.ts';
import { unpackZip } from './unpack-zip.ts';

declare module '@e965/xlsx' {
  /** Exported by the library, and missing from its types. */
  export function parse_zip(archive: unknown, options: ParsingOptions): WorkBook;
}

// Excel 95 and earlier keep text in a code page.
xlsx.set_cptable(codePages);

const OPTIONS: xlsx.ParsingOptions = {
  dense: true,
  cellNF: true,
  cellText: false,
  cellHTML: false,
  sheetStubs: true,
  raw: true,
};

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

export function readXlsx(content: Buffer): Grid[] {
  const files = unpackZip(content);
  if (![...files.keys()].some((name) => /^xl\/workbook\d*\.xml$/i.test(name)))
    throw refuse('import.not-a-workbook');
  // The library gets the parts already unpacked, so that it inflates nothing beyond the limit.
  const archive: unknown = xlsx.CFB.utils.cfb_new();
  for (const [name, part] of files) {
    if (!/^(xl\/|_rels\/|docProps\/|\[Content_Types\]\.xml$)/i.test(name)) continue;
    if (/worksheets\/[^/]+\.xml$/i.test(name)) assertRowCount(part);
    xlsx.CFB.utils.cfb_add(archive, name, part, { unsafe: true });
  }
  return gridsOf(() => xlsx.parse_zip(archive, { ...OPTIONS }));
}

export function readXls(content: Buffer): Grid[] {
  return gridsOf(() => xlsx.read(content, { ...OPTIONS, type: 'buffer' }));
}

/** An HTML table or an XML spreadsheet, which many systems save under the name `.xls`. */
export function readMarkup(text: string): Grid[] {
  if ((text.match(/<(tr|row)[\s>]/gi)?.length ?? 0) > MAX_ROWS + MAX_TITLE_ROWS)
    throw tooManyRows();
  return gridsOf(() => xlsx.read(text, { ...OPTIONS, type: 'string' }));
}

/** Counts the rows that hold a value, which takes far less time than parsing them. */
function assertRowCount(sheet: Buffer): void {
  const [valueEnd, textEnd, rowEnd] = ['v>', 'is>', 'row>'].map((tag) => Buffer.from(tag));
  if (!valueEnd || !textEnd || !rowEnd) return;
  const counts = [valueEnd, textEnd].map((mark) => {
    let rows = 0;
    for (let at = sheet.indexOf(mark); at >= 0 && rows <= MAX_ROWS + MAX_TITLE_ROWS; rows += 1) {
      const end = sheet.indexOf(rowEnd, at);
      at = end < 0 ? end : sheet.indexOf(mark, end);
    }
    return rows;
  });
  if (Math.max(...counts) > MAX_ROWS + MAX_TITLE_ROWS) throw tooManyRows();
}

function gridsOf(parse: () => xlsx.WorkBook): Grid[] {
  let book: xlsx.WorkBook;
  try {
    book = parse();
  } catch (error) {
    throw refuse(/password|encrypt/i.test(messageOf(error)) ? 'import.password' : 'import.damaged');
  }
  const readCell = cellReader(Boolean(book.Workbook?.WBProps?.date1904));
  return book.SheetNames.map((name, index) => {
    const sheet = book.Sheets[name];
    if (!sheet) throw refuse('import.damaged');
    const hidden = Boolean(book.Workbook?.Sheets?.[index]?.Hidden);
    return { name, hidden, separated: false, rows: rowsOf(sheet, readCell) };
  });
}

function rowsOf(sheet: xlsx.WorkSheet, readCell: (cell: xlsx.CellObject) => Cell): Row[] {
  const rows = new Map<number, Row>();
  let visited = 0;
  function visit(cells: number): void {
    visited += cells;
    if (visited > MAX_CELLS) throw refuse('import.too-many-cells');
  }

  const data: (xlsx.CellObject[] | undefined)[] = sheet['!data'] ?? [];
  for (const [index, line = []] of Object.entries(data)) {
    visit(line.length);
    const cells = line.map(readCell);
    if (cells.some(Boolean)) rows.set(Number(index), { number: Number(index) + 1, cells });
  }
  for (const { s: start, e: end } of sheet['!merges'] ?? []) {
    const value = rows.get(start.r)?.cells[start.c];
    if (!value) continue;
    visit(end.r - start.r);
    for (let index = start.r + 1; index <= end.r; index += 1) {
      const row = rows.get(index);
      if (!row) continue;
      row.cells[start.c] = value;
      (row.merged ??= new Set()).add(start.c);
    }
  }
  return [...rows.values()];
}

function cellReader(from1904: boolean): (cell: xlsx.CellObject) => Cell {
  const styles = new Map<string, NumberCell['style']>();
  return ({ t: type, v: value, z: format = 'General', f: formula }) => {
    if (type === 'e') return fault('import.error-cell', { value: ERRORS[Number(value)] ?? '#N/A' });
    if (formula && (type === 'z' || value === undefined || Number.isNaN(value)))
      return fault('import.formula-not-saved', { value: `=${formula}` });
    if (type === 'z' || value === undefined || Number.isNaN(value)) return '';
    if (value instanceof Date) return value.toISOString().slice(0, 10);
    if (typeof value === 'boolean') return String(value).toUpperCase();
    if (typeof value === 'string') return tidy(value);

    const code = String(format);
    const style = styles.get(code) ?? styleOf(code);
    styles.set(code, style);
    const padded = style === 'plain' && isPadding(code, value);
    return { value, style, from1904, formatted: padded ? formatted(code, value) : undefined };
  };
}

function styleOf(format: string): NumberCell['style'] {
  if (xlsx.SSF.is_date(format)) return 'date';
  return format.replace(/"[^"]*"|\\./g, '').includes('%') ? 'percent' : 'plain';
}

/** Formats such as `00000`, `"0"#` and `0000\-000`, which spell an identifier and not an amount. */
function isPadding(format: string, value: number): boolean {
  if (/^0\.0+$/.test(format)) return !Number.isInteger(value);
  const digits = format.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, '');
  return Number.isInteger(value) && format !== '0' && /^[0#][0# /-]*$/.test(digits);
}

function formatted(format: string, value: number): string | undefined {
  try {
    return String(xlsx.SSF.format(format, value)).trim();
  } catch {
    // The library knows fewer formats than Excel does. The number itself is still right.
    return undefined;
  }
}
