import type { Fault } from '../findings.ts';

/** A number as a workbook holds it. Dates are numbers too. */
export interface NumberCell {
  value: number;
  style: 'plain' | 'date' | 'percent';
  /** The digits that its format pads or rounds it to, such as `00123`. */
  formatted?: string;
  /** The workbook counts days from 1904. */
  from1904: boolean;
}

/** Text is trimmed, and a blank cell is the empty text. */
export type Cell = string | NumberCell | Fault;

export interface Row {
  /** As a spreadsheet shows it. */
  number: number;
  cells: (Cell | undefined)[];
  /** The columns whose cell is the lower part of a merged one, and repeats its value. */
  merged?: Set<number>;
}

/** The filled rows of one sheet or text file. */
export interface Grid {
  name: string;
  /** In separated text, a cell beyond the header means that the row was split in the wrong places. */
  separated: boolean;
  hidden: boolean;
  rows: Row[];
}

export function isFault(value: unknown): value is Fault {
  return typeof value === 'object' && value !== null && 'id' in value;
}

export function textOf(cell: Cell | undefined): string {
  if (typeof cell !== 'object') return cell ?? '';
  return isFault(cell) ? String(cell.values.value ?? '') : (cell.formatted ?? String(cell.value));
}

export function letterOf(index: number): string {
  const last = String.fromCodePoint(65 + (index % 26));
  return index < 26 ? last : letterOf(Math.floor(index / 26) - 1) + last;
}

/** Drops what a person cannot see, and the apostrophe that keeps a spreadsheet from changing a text. */
export function tidy(text: string): string {
  return text
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/[\u00a0\u2007\u2009\u202f\u3000]/g, ' ')
    .trim()
    .replace(/^'(?=\s*[=+\-@＝＋－＠]|\d[\d ./-]*$)/, '')
    .trim();
}
