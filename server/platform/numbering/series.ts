import type { TextKey } from '#shared/texts/index.ts';
import type { IdTable } from '../records.ts';

/** A gapless run of document numbers, whose pattern an admin can edit. */
export interface Series {
  name: string;
  title: TextKey;
  pattern: string;
  /** Tokens that the caller supplies, each with an example. `year`, `yy` and `month` are built in. */
  tokens?: Record<string, string>;
  /** Tokens that no pattern may leave out. */
  requiredTokens?: readonly string[];
  /** The table whose `number` column holds the numbers, where the check looks for gaps. */
  table: IdTable;
  /** Numbers can also be typed or imported, so the counter steps over any that is taken. */
  shared?: boolean;
}

export const MAX_NUMBER_LENGTH = 40;

/** Every numbered table has the same column, so one name can stand for all in a query. */
export function numberedTable(series: Series): 'campuses' {
  return series.table as 'campuses';
}
