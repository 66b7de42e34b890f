import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, fromDecimal, money, scale, split, toDecimal } from './money.ts';

test('0.01 split 95/5, and 50.00 over twelve months, add up exactly', () => {
  expect(split(money(1), [95, 5])).toEqual([1, 0]);
  expect(split(money(5000), Array(12).fill(1))).toEqual([
    ...Array(8).fill(417),
    ...Array(4).fill(416),
  ]);
});

test('any split adds up, and no part is a whole unit from its exact share', () => {
  const amounts = fc.integer({ min: -9e15, max: 9e15 });
  fc.assert(
    fc.property(
      amounts,
      fc.array(fc.integer({ min: 1, max: 1e9 }), { minLength: 1, maxLength: 20 }),
      (amount, weights) => {
        const parts = split(money(amount), weights);
        expect(add(...parts)).toBe(amount);
        const whole = BigInt(weights.reduce((sum, weight) => sum + weight));
        for (const [index, part] of parts.entries()) {
          const error = BigInt(part) * whole - BigInt(amount) * BigInt(weights[index]);
          expect(error < whole && error > -whole).toBe(true);
        }
      },
    ),
  );
});

test('scaling rounds once, halves away from zero, and stays exact above a trillion', () => {
  expect([scale(money(5), 1, 2), scale(money(-5), 1, 2), scale(money(4), 1, 3)]).toEqual([
    3, -3, 1,
  ]);
  expect(scale(money(500_000_000_000_001), 9999, 10_000)).toBe(499_950_000_000_001);
  expect(() => add(money(Number.MAX_SAFE_INTEGER), money(1))).toThrow(RangeError);
});

test('decimals are written and read without loss, and nothing finer than the currency is taken', () => {
  fc.assert(
    fc.property(
      fc.maxSafeInteger(),
      fc.constantFrom(0, 2),
      (amount, decimals) => fromDecimal(toDecimal(money(amount), decimals), decimals) === amount,
    ),
  );
  expect(toDecimal(money(-5), 2)).toBe('-0.05');
  expect(
    ['1.005', '', '.', '1e3', '99999999999999999'].map((text) => fromDecimal(text, 2)),
  ).toEqual(Array(5).fill(undefined));
  expect([fromDecimal('12.00', 0), fromDecimal('12.5', 0)]).toEqual([12, undefined]);
});
