import { expect, test } from 'vitest';
import { COUNTRIES } from './countries.ts';
import { addMonths, yearStartOf } from './dates.ts';
import { formatsFor } from './formats.ts';
import { money } from './money.ts';

const of = (country) => formatsFor({ country, timeZone: COUNTRIES[country].timeZone });

test.each([
  ['KE', '1,234,567.89', '31/03/2026'],
  ['IN', '12,34,567.89', '31/03/2026'],
  ['TH', '1,234,567.89', '31/03/2569'],
  ['UG', '123,456,789', '31/03/2026'],
])('%s writes %s and %s, and reads them back', (country, amount, day) => {
  const formats = of(country);
  expect([formats.money(money(123_456_789)), formats.day('2026-03-31')]).toEqual([amount, day]);
  expect([formats.parseMoney(amount), formats.parseDay(day)]).toEqual([123_456_789, '2026-03-31']);
});

test('South Africa reads its own amounts, and a decimal comma or point', () => {
  const { money: write, parseMoney, day } = of('ZA');
  expect([write(money(123_456_789)), '1 234 567,89', '1234567.89'].map(parseMoney)).toEqual(
    Array(3).fill(123_456_789),
  );
  expect(day('2026-03-31')).toBe('2026/03/31');
});

test('a slip of the finger is not read as some other amount or day', () => {
  expect(['12,50', '1,2,3', '1.234', '12a'].map(of('KE').parseMoney)).toEqual(
    Array(4).fill(undefined),
  );
  expect(['31/02/2026', '1/2/26', '2026'].map(of('KE').parseDay)).toEqual(Array(3).fill(undefined));
  expect(of('KE').parseDay('05012026')).toBe('2026-01-05');
});

test('business days follow the institution’s time zone', () => {
  expect(of('IN').dayOf(new Date('2026-03-31T18:30:00Z'))).toBe('2026-04-01');
  expect(of('IN').startOf('2026-04-01')).toBe('2026-03-31T18:30:00.000Z');
  expect([addMonths('2024-01-31', 1), yearStartOf('2026-06-30', 7)]).toEqual([
    '2024-02-29',
    '2025-07-01',
  ]);
});
