import type { Fields } from '#shared/fields.ts';
import { t } from '#shared/texts/index.ts';
import { letterOf, textOf, type Grid, type Row } from './files/grid.ts';
import type { Layout } from './find-columns.ts';
import { excerpt, fault, findingOf, type Finding } from './findings.ts';
import { MAX_ROWS, tooManyRows } from './limits.ts';

const TOTAL = /^((grand|sub)[ -]?)?totals?\b|^sum$|^(ยอด)?รวม/i;
const BARE_TOTAL = /^(((grand|sub)[ -]?)?totals?|(ยอด)?รวม(ทั้งสิ้น|ทั้งหมด)?)\s*:?$/i;
const FIGURE = /^\D{0,5}\d[\d\s.,']*\D{0,8}$|^-$/;
const NOTE =
  /^(#|```|\/\/|[-=_*]{3,}|\(?\d+ (rows?|records?)|page \d|end of\b|(generated|printed|exported|downloaded|prepared|checked|approved|signed)\b|report (generated|run|date)|(source|notes?)\s*:)/i;

export interface Selection {
  rows: Row[];
  problems: Finding[];
  warnings: Finding[];
}

/** The rows of data. Whatever else lies under the header is named in a warning. */
export function selectRows(grid: Grid, layout: Layout, fields: Fields): Selection {
  const header = grid.rows.find((row) => row.number === layout.headerRow);
  const mapped = Object.values(layout.mapping);
  const required = Object.entries(layout.mapping).filter(([field]) => fields[field]?.required);
  const width = grid.separated && header ? header.cells.findLastIndex(Boolean) + 1 : Infinity;
  const selection: Selection = { rows: [], problems: [], warnings: [] };
  const headerTexts = mapped.map(({ index }) => textOf(header?.cells[index]).toLowerCase());

  function reasonToSkip(row: Row): 'import.header-repeated' | 'import.row-skipped' | undefined {
    const isHeader = mapped.every(
      ({ index }, at) => textOf(row.cells[index]).toLowerCase() === headerTexts[at],
    );
    if (header && isHeader) return 'import.header-repeated';
    const first = textOf(row.cells.find(Boolean));
    if (!TOTAL.test(first) && !NOTE.test(first)) return undefined;
    const others = row.cells.filter(Boolean).slice(1).map(textOf);
    const incomplete = required.some(([, { index }]) => !row.cells[index]);
    const isTotal =
      TOTAL.test(first) &&
      (incomplete || BARE_TOTAL.test(first)) &&
      others.every((text) => FIGURE.test(text));
    const isRule = others.length > 0 && [first, ...others].every((text) => /^[-=]{2,}$/.test(text));
    const isNote = NOTE.test(first) && incomplete && others.length === 0;
    return isTotal || isRule || isNote ? 'import.row-skipped' : undefined;
  }

  for (const row of grid.rows) {
    if (row.number < layout.headerRow && row.cells.filter(Boolean).length >= mapped.length)
      selection.warnings.push(findingOf(fault('import.above-header'), { row: row.number }));
    if (row.number <= layout.headerRow) continue;
    const skip = reasonToSkip(row);
    const beyond = row.cells.findLastIndex(Boolean);
    const isOverlong = row.cells.length > (header?.cells.length ?? 0);
    if (skip) {
      const value = excerpt(textOf(row.cells.find(Boolean)));
      selection.warnings.push(findingOf(fault(skip, { value }), { row: row.number }));
    } else if (isOverlong && beyond >= width && !mapped.some(({ index }) => index === beyond)) {
      const value = excerpt(textOf(row.cells[beyond]));
      const place = { row: row.number, letter: letterOf(beyond) };
      selection.problems.push(findingOf(fault('import.row-too-wide', { value }), place));
    } else selection.rows.push(row);
  }
  if (selection.rows.length > MAX_ROWS) throw tooManyRows();

  const headed = grid.separated && header ? header.cells.length : Infinity;
  const unused = layout.columns
    .filter((column) => !mapped.includes(column) && column.index < headed)
    .map(({ header: text, letter }) => text || t('import.at-column', { column: letter }));
  if (unused.length > 0) {
    const values = { count: unused.length, columns: unused.slice(0, 30).join(', ') };
    selection.warnings.unshift(findingOf(fault('import.columns-unused', values)));
  }
  return selection;
}
