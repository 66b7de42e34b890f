import type { Refusal } from '#shared/refusal.ts';
import { t, type TextKey, type TextValues } from '#shared/texts/index.ts';

/** A problem or a warning, and where in the file it is. */
export interface Finding {
  /** Null for a warning that a use case worded itself. */
  id: TextKey | null;
  message: string;
  row: number | null;
  /** The import's column. */
  field: string | null;
  /** That column's header in the file. */
  header: string | null;
  /** Such as `C12`. */
  cell: string | null;
}

export interface Place {
  row?: number;
  field?: string;
  header?: string;
  letter?: string;
}

/** Why a cell cannot be read. Unlike a refusal it has no stack, which a file of faults would feel. */
export type Fault = Pick<Refusal, 'id' | 'values'>;

export function fault(id: TextKey, values: TextValues = {}): Fault {
  return { id, values };
}

export function findingOf(what: Fault | string, place: Place = {}): Finding {
  const { row = null, field = null, header = null, letter } = place;
  return {
    id: typeof what === 'string' ? null : what.id,
    message: typeof what === 'string' ? what : t(what.id, what.values),
    row,
    field,
    header,
    cell: letter && row ? `${letter}${row}` : null,
  };
}

export function inRowOrder(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((first, second) => (first.row ?? 0) - (second.row ?? 0));
}

/** One line of plain text. Control characters from the file never reach a terminal. */
export function lineOf({ row, header, cell, message }: Finding): string {
  const column = header ? t('import.at-column', { column: header }) : '';
  const place = [row ? t('import.at-row', { row }) : '', column].filter(Boolean).join(', ');
  const line = place ? `${place}${cell ? ` (${cell})` : ''}: ${message}` : message;
  return line.replace(/\p{Cc}/gu, ' ');
}

/** Enough of a cell to recognise it in a message. */
export function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 59).toWellFormed()}…` : text;
}
