import type { Fields } from '#shared/fields.ts';
import { refuse } from '#shared/refusal.ts';
import { keyOf } from '#shared/search-words.ts';
import { standardText, t } from '#shared/texts/index.ts';
import { snakeCase } from '../database/compilers.ts';
import type { Answers } from './answers.ts';
import { letterOf, textOf, type Row } from './files/grid.ts';
import { excerpt, fault, findingOf, type Finding } from './findings.ts';
import type { Import } from './import.ts';
import { MAX_TITLE_ROWS } from './limits.ts';

const MAX_COLUMNS = 1000;

export interface FileColumn {
  index: number;
  letter: string;
  /** Empty where the header has no text. */
  header: string;
  /** Its first value, to recognise it by. */
  sample: string;
}

export interface Layout {
  /** 0 when the file has no header. */
  headerRow: number;
  columns: FileColumn[];
  /** The file's column for each of the import's that it has. */
  mapping: Record<string, FileColumn>;
  problems: Finding[];
}

interface Match {
  field: string;
  /** Lower is closer: the column's own name, its label, its standard label, then an alias. */
  rank: number;
}

export type Matcher = (header: string) => Match | undefined;

/** Matches headers to columns, ignoring case, punctuation and a note in brackets. */
export function matcherFor(fields: Fields): Matcher {
  const names = new Map<string, Match>();
  const entries = Object.entries(fields);
  const ranked = [
    entries.map(([field]) => ({ field, spellings: [field] })),
    entries.map(([field, { label }]) => ({ field, spellings: [t(label)] })),
    entries.map(([field, { label }]) => ({ field, spellings: [standardText(label)] })),
    entries.map(([field, { aliases = [] }]) => ({ field, spellings: aliases })),
  ];
  for (const [rank, group] of ranked.entries()) {
    for (const { field, spellings } of group) {
      for (const key of spellings.map(keyOf)) if (!names.has(key)) names.set(key, { field, rank });
    }
  }
  names.delete('');
  return (header) => {
    if (header.length > 200) return undefined;
    const whole = names.get(keyOf(header));
    const part = whole ? undefined : names.get(keyOf(header.replace(/\(.*\)|\[.*\]/s, '')));
    return whole ?? (part && { ...part, rank: ranked.length });
  };
}

/** The early row that names most columns or, if none names any, the first of the fullest. */
export function likeliestHeader(rows: Row[], match: Matcher): { row?: Row; named: number } {
  const scored = rows.slice(0, MAX_TITLE_ROWS).map((row) => {
    const texts = row.cells.slice(0, MAX_COLUMNS).map(textOf).filter(Boolean);
    const named = new Set(texts.flatMap((text) => match(text)?.field ?? [])).size;
    return { row, named, filled: named > 0 ? 0 : texts.length };
  });
  const [best] = scored.toSorted(
    (first, second) => second.named - first.named || second.filled - first.filled,
  );
  return best ?? { named: 0 };
}

export function findColumns(
  rows: Row[],
  { columns: fields, neededColumns = [] }: Pick<Import, 'columns' | 'neededColumns'>,
  answers: Answers,
): Layout {
  const match = matcherFor(fields);
  const headerRow = answers.headerRow ?? likeliestHeader(rows, match).row?.number ?? 0;
  const header = rows.find((row) => row.number === headerRow);
  if (headerRow > 0 && !header) throw refuse('import.blank-header-row', { row: headerRow });
  const columns = columnsOf(
    header,
    rows.filter((row) => row.number > headerRow),
  );

  const mapping: Layout['mapping'] = {};
  const problems: Finding[] = [];
  const chosen = answers.columns ?? {};
  for (const [field, given] of Object.entries(chosen)) {
    if (given === null || !Object.hasOwn(fields, field)) continue;
    const column =
      columns.find(({ letter }) => letter === given) ??
      columns.find((candidate) => keyOf(candidate.header) === keyOf(given));
    if (!column) throw refuse('import.no-such-column', { value: given });
    mapping[field] = column;
  }

  const free = columns.filter((column) => !Object.values(mapping).includes(column));
  const matches = free.map((column) => ({ column, ...match(column.header) }));
  for (const [field, { required }] of Object.entries(fields)) {
    if (mapping[field]) continue;
    const own = Object.hasOwn(chosen, field) ? [] : matches.filter((m) => m.field === field);
    const closest = Math.min(...own.map(({ rank = 0 }) => rank));
    const [first, second] = own.filter(({ rank }) => rank === closest).map(({ column }) => column);
    const column = snakeCase(field);
    if (first && second) {
      const letters = { column, first: first.letter, second: second.letter };
      problems.push(findingOf(fault('import.column-twice', letters), { row: headerRow, field }));
    } else if (first) mapping[field] = first;
    else if (required || neededColumns.includes(field)) {
      const found = excerpt(columns.map((known) => known.header || known.letter).join(', '));
      const place = { row: headerRow || undefined, field };
      problems.push(findingOf(fault('import.column-missing', { column, found }), place));
    }
  }
  return { headerRow, columns, mapping, problems };
}

function columnsOf(header: Row | undefined, body: Row[]): FileColumn[] {
  const width = body.reduce((most, row) => Math.max(most, row.cells.length), 0);
  const length = Math.min(MAX_COLUMNS, Math.max(width, header?.cells.length ?? 0));
  return Array.from({ length }, (_, index) => ({
    index,
    letter: letterOf(index),
    header: excerpt(textOf(header?.cells[index]).replace(/\s+/g, ' ')),
    sample: excerpt(textOf(body.find((row) => row.cells[index])?.cells[index])),
  })).filter((column) => column.header || column.sample);
}
