import { z } from 'zod';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const ERAS = ['gregorian', 'buddhist'] as const;
export const SEPARATOR_NAMES = ['comma', 'semicolon', 'tab', 'pipe'] as const;

/** What the user says about a file, where the file itself leaves doubt. */
export const answersSchema = z.object({
  sheet: z.string().max(100).optional(),
  encoding: z.string().max(40).optional(),
  separator: z.enum(SEPARATOR_NAMES).optional(),
  /** 0 when the file has no header. */
  headerRow: z.int().min(0).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  shortYears: z.enum(ERAS).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  /** For a column of the import: the file's header or column letter, or null to leave it out. */
  columns: z.record(z.string(), z.string().max(200).nullable()).optional(),
});

export type Answers = z.output<typeof answersSchema>;

export interface Question {
  key: 'sheet' | 'encoding' | 'dateOrder' | 'shortYears' | 'decimalMark';
  text: string;
  options: { value: string; label: string }[];
  /** What the user or the file's own evidence chose. While it is null, nothing loads. */
  answer: string | null;
}
