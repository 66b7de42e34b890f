/** A calendar day in the institution's time zone, `YYYY-MM-DD`. */
export type Day = string;

/** A moment in UTC, as `Date.toISOString` writes it. */
export type Instant = string;

export type Clock = () => Date;

export const systemClock: Clock = () => new Date();

export const DAY_MILLISECONDS = 86_400_000;
export const BUDDHIST_ERA_OFFSET = 543;

/** The day with these parts, or undefined when the calendar has none. */
export function makeDay(year: number, month: number, day: number): Day | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists =
    date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && year >= 1000 && year <= 9999 ? date.toISOString().slice(0, 10) : undefined;
}

export function addDays(day: Day, days: number): Day {
  return new Date(Date.parse(day) + days * DAY_MILLISECONDS).toISOString().slice(0, 10);
}

/** Keeps the day of the month where it can: 31 January and one month is the end of February. */
export function addMonths(day: Day, months: number): Day {
  const date = new Date(day);
  const last = new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + months + 1, 0));
  last.setUTCDate(Math.min(date.getUTCDate(), last.getUTCDate()));
  return last.toISOString().slice(0, 10);
}

export function daysBetween(from: Day, to: Day): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / DAY_MILLISECONDS);
}

/** The first day of the financial year that holds `day`, for years that begin in `startMonth`. */
export function yearStartOf(day: Day, startMonth: number): Day {
  const start = `${day.slice(0, 4)}-${String(startMonth).padStart(2, '0')}-01`;
  return start <= day ? start : addMonths(start, -12);
}
