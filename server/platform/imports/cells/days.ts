import { addDays, BUDDHIST_ERA_OFFSET, makeDay, type Day } from '#shared/dates.ts';
import type { DATE_ORDERS, ERAS } from '../answers.ts';
import type { NumberCell } from '../files/grid.ts';
import { latinDigits } from './digits.ts';

export type DateOrder = (typeof DATE_ORDERS)[number];
export type Era = (typeof ERAS)[number];

export interface DayRules {
  order: DateOrder;
  /** The era of years written with two digits. */
  era: Era;
  /** A two-digit year is the latest that ends so and is not after this one. */
  latestYear: number;
}

export interface ReadDay {
  day: Day;
  /** What had to be assumed or converted, which the user is told. */
  note?: 'buddhist' | 'short-year' | 'serial';
}

const FIRST_BUDDHIST_YEAR = 2400;
const YEARS = { first: 1900, last: 2200 };
const WORD = /[\p{L}\p{M}][\p{L}\p{M}.]*/gu;
const TIME =
  /(?:T|,?\s+)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?|น\.)?\s*(?:Z|UTC|[-+]\d\d(?::?\d\d)?)?$/i;
const FILLER =
  /^(st|nd|rd|th|of|พศ|คศ|be|ad|ce|วัน.*|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?)$/;

const bare = (word: string): string => word.toLowerCase().replaceAll('.', '');

const MONTHS = new Map<string, number>([['sept', 9]]);
for (const locale of ['en-US', 'th']) {
  for (const month of ['long', 'short'] as const) {
    const names = new Intl.DateTimeFormat(locale, { month, timeZone: 'UTC' });
    for (let index = 0; index < 12; index += 1)
      MONTHS.set(bare(names.format(Date.UTC(2001, index))), index + 1);
  }
}

/** The day that a text means under these rules. A time of day after it is ignored. */
export function dayOfText(written: string, rules: DayRules): ReadDay | undefined {
  if (written.length > 60) return undefined;
  const text = latinDigits(written).replace(TIME, '');
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    const read = dayOfSerial(Number.parseInt(text, 10), false);
    return read && { ...read, note: 'serial' };
  }
  if (/^\d{8}$/.test(text)) {
    const parts = /^(19|2[045])\d\d(0[1-9]|1[0-2])/.test(text)
      ? /(.{4})(..)(..)/
      : /(..)(..)(.{4})/;
    return dayOfText(text.replace(parts, '$1-$2-$3'), rules);
  }

  const words = (text.match(WORD) ?? []).map(bare).filter((word) => !FILLER.test(word));
  const numbers = text
    .replace(WORD, ' ')
    .split(/[\s,./\\'’–-]+/)
    .filter(Boolean);
  if (words.length > 1 || words.length + numbers.length !== 3) return undefined;
  if (!numbers.every((part) => /^\d+$/.test(part))) return undefined;
  const [first = '', second = '', third = ''] = numbers;

  if (words[0] !== undefined) {
    const month = String(MONTHS.get(words[0]) ?? '');
    return first.length === 4
      ? dayOfParts(first, month, second, rules)
      : dayOfParts(second, month, first, rules);
  }
  if (first.length === 4 || rules.order === 'ymd') return dayOfParts(first, second, third, rules);
  return rules.order === 'dmy'
    ? dayOfParts(third, second, first, rules)
    : dayOfParts(third, first, second, rules);
}

function dayOfParts(
  year: string,
  month: string,
  date: string,
  rules: DayRules,
): ReadDay | undefined {
  if (date.length > 2 || month.length > 2) return undefined;
  if (year.length === 4) return dayOfFullYear(Number(year), Number(month), Number(date));
  if (year.length !== 2) return undefined;
  const offset = rules.era === 'buddhist' ? BUDDHIST_ERA_OFFSET : 0;
  const full = rules.latestYear - ((rules.latestYear + offset - Number(year)) % 100);
  const day = makeDay(full, Number(month), Number(date));
  return day ? { day, note: 'short-year' } : undefined;
}

function dayOfFullYear(written: number, month: number, date: number): ReadDay | undefined {
  const buddhist = written >= FIRST_BUDDHIST_YEAR;
  const year = buddhist ? written - BUDDHIST_ERA_OFFSET : written;
  const day = year >= YEARS.first && year <= YEARS.last ? makeDay(year, month, date) : undefined;
  return day ? { day, note: buddhist ? 'buddhist' : undefined } : undefined;
}

/** By arithmetic alone, so that no time zone can move the day. */
function dayOfSerial(serial: number, from1904: boolean): ReadDay | undefined {
  // Rounded to the second: a formula's midnight can be stored a hair before it.
  const days = Math.floor(Math.round(serial * 86_400) / 86_400);
  // The 1900 system counts a 29 February 1900, day 60, which never was.
  if (days < 1 || days > 1_000_000 || (days === 60 && !from1904)) return undefined;
  const epoch = from1904 ? '1904-01-01' : days < 60 ? '1899-12-31' : '1899-12-30';
  const [year = 0, month = 0, date = 0] = addDays(epoch, days).split('-').map(Number);
  return dayOfFullYear(year, month, date);
}

export function dayOfNumber(cell: NumberCell): ReadDay | undefined {
  // A small number is more likely a year or an age than a day before 1928.
  const isSmall = cell.value < 10_000;
  if (cell.style === 'date' && !isSmall) return dayOfSerial(cell.value, cell.from1904);
  if (cell.style !== 'date' && (isSmall || cell.value >= 100_000)) return undefined;
  const read = dayOfSerial(cell.value, cell.from1904);
  return read && { ...read, note: 'serial' };
}

/** The moment, for a text that gives a time and its zone. */
export function momentOf(text: string): Date | undefined {
  const zoned = /^\d{4}-\d\d-\d\d[T ]\d\d:[\d:.]+ ?(Z|[-+]\d\d:?\d\d)$/.test(text);
  const time = zoned ? Date.parse(text.replace(/ (?=[-+Z])/, '')) : Number.NaN;
  return Number.isNaN(time) ? undefined : new Date(time);
}
