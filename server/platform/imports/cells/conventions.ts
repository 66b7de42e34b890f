import type { Field, Fields } from '#shared/fields.ts';
import { labelOf, t } from '#shared/texts/index.ts';
import type { Work } from '../../work.ts';
import { DATE_ORDERS, DECIMAL_MARKS, ERAS, type Answers, type Question } from '../answers.ts';
import type { Row } from '../files/grid.ts';
import type { Layout } from '../find-columns.ts';
import { dayOfText, type DayRules } from './days.ts';
import { decimalOf, type DecimalMark } from './numbers.ts';
import { weighEvidence, type Written } from './weigh-evidence.ts';

const YEARS_AHEAD = 10;
const longDay = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

/** How each column writes its dates or numbers. A column that waits for an answer is absent. */
export interface Conventions {
  days: Record<string, DayRules | undefined>;
  marks: Record<string, DecimalMark | undefined>;
  questions: Question[];
  /** Columns with dates as day-and-month text. A spreadsheet may have misread their other cells. */
  mixed: string[];
}

export function findConventions(
  work: Pick<Work, 'formats' | 'today'>,
  table: { rows: Row[]; layout: Layout; fields: Fields },
  answers: Answers,
): Conventions {
  const questions: Question[] = [];

  function columnsOf(...types: Field['type'][]): [string, Written[]][] {
    return Object.entries(table.layout.mapping)
      .filter(([key]) => types.some((type) => table.fields[key]?.type === type))
      .map(([key, { index }]) => [
        key,
        table.rows.flatMap(({ number, cells }) => {
          const text = cells[index];
          return text && typeof text === 'string' ? [{ row: number, text }] : [];
        }),
      ]);
  }

  function settle<Reading extends string>(
    question: { key: 'dateOrder' | 'shortYears' | 'decimalMark'; answer: Reading | undefined },
    all: readonly Reading[],
    columns: [string, Written[]][],
    meaningOf: (text: string, reading: Reading) => string | undefined,
  ): Record<string, Reading | undefined> {
    const { key, answer } = question;
    const verdict = weighEvidence(
      all,
      columns.map(([, cells]) => cells),
      meaningOf,
    );
    const readings = verdict.readings.map((reading) => answer ?? reading);
    if (verdict.doubt) {
      const { row, text, meanings } = verdict.doubt;
      questions.push({
        key,
        text: t('import.ask-meaning', { row, value: text }),
        answer: readings.includes(undefined) ? null : (readings[0] ?? null),
        options: meanings.map(([value, meaning]) => ({
          value,
          label: t('import.means', {
            meaning: key === 'decimalMark' ? meaning : longDay.format(new Date(meaning)),
            reading: labelOf('import.reading.', value),
          }),
        })),
      });
    }
    return Object.fromEntries(columns.map(([field], index) => [field, readings[index]]));
  }

  const latestYear = Number(work.today.slice(0, 4)) + YEARS_AHEAD;
  const dayColumns = columnsOf('day');
  const thai =
    work.formats.country.buddhistEra ||
    dayColumns.some(([, cells]) => cells.some(({ text }) => /\p{sc=Thai}/u.test(text)));
  const eras = thai ? ERAS : ERAS.slice(0, 1);
  const orders = settle(
    { key: 'dateOrder', answer: answers.dateOrder },
    DATE_ORDERS,
    dayColumns,
    (text, order) =>
      dayOfText(text, { order, era: answers.shortYears ?? 'gregorian', latestYear })?.day,
  );
  const order = Object.values(orders).find(Boolean) ?? 'dmy';
  const erasOf = settle(
    { key: 'shortYears', answer: answers.shortYears },
    eras,
    dayColumns.map(([key, cells]) => [key, thai ? cells : []]),
    (text, era) => dayOfText(text, { order, era, latestYear })?.day,
  );
  const marks = settle(
    { key: 'decimalMark', answer: answers.decimalMark },
    DECIMAL_MARKS,
    columnsOf('money', 'integer'),
    decimalOf,
  );

  const days = dayColumns.map(([key]): [string, DayRules | undefined] => {
    const [own, era] = [orders[key], erasOf[key]];
    return [key, own && era && { order: own, era, latestYear }];
  });
  const mixed = dayColumns
    .filter(([, cells]) => cells.some(({ text }) => /^\d\d?[-/.]\d\d?[-/.]/.test(text)))
    .map(([key]) => key);
  return { days: Object.fromEntries(days), marks, questions, mixed };
}
