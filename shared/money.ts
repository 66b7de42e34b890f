import { z } from 'zod';

/** A whole number of minor units. Arithmetic that would leave the exact range throws. */
export type Money = number & z.$brand<'Money'>;

export const moneySchema = z.int().brand<'Money'>();
export const positiveMoneySchema = z.int().positive().brand<'Money'>();
export const unsignedMoneySchema = z.int().nonnegative().brand<'Money'>();

export function money(minorUnits: number | bigint): Money {
  const value = Number(minorUnits);
  if (!Number.isSafeInteger(value)) {
    throw new RangeError(`${minorUnits} is not an exact number of minor units`);
  }
  // Adding zero turns -0 into 0.
  return (value + 0) as Money;
}

export const ZERO: Money = money(0);

export function add(...amounts: Money[]): Money {
  return sumOf(amounts, (amount) => amount);
}

export function sumOf<Item>(items: readonly Item[], amountOf: (item: Item) => Money): Money {
  return items.reduce((total, item) => money(total + amountOf(item)), ZERO);
}

/** The sum of the items' `amount`. */
export function total(items: readonly { amount: Money }[]): Money {
  return sumOf(items, (item) => item.amount);
}

export function subtract(from: Money, amount: Money): Money {
  return money(from - amount);
}

export function negate(amount: Money): Money {
  return money(0 - amount);
}

export function lesser(first: Money, second: Money): Money {
  return first < second ? first : second;
}

/** `amount × numerator ÷ denominator`, rounded once, halves away from zero. */
export function scale(amount: Money, numerator: number, denominator = 1): Money {
  const product = BigInt(amount) * BigInt(numerator);
  const divisor = BigInt(denominator);
  const size = ((product < 0n ? -product : product) * 2n + divisor) / (divisor * 2n);
  return money(product < 0n ? -size : size);
}

/** Splits by whole-number weights so that the parts add up. Earlier parts win equal remainders. */
export function split(amount: Money, weights: readonly number[]): Money[] {
  if (amount < 0) return split(negate(amount), weights).map(negate);
  const whole = weights.reduce((sum, weight) => sum + BigInt(weight), 0n);
  if (whole <= 0n || weights.some((weight) => weight < 0)) {
    throw new RangeError('A split needs weights that are not negative, and not all zero');
  }
  const parts = weights.map((weight) => {
    const product = BigInt(amount) * BigInt(weight);
    return { share: product / whole, remainder: product % whole };
  });
  const left = BigInt(amount) - parts.reduce((sum, part) => sum + part.share, 0n);
  const byRemainder = parts.toSorted((first, second) => Number(second.remainder - first.remainder));
  for (const part of byRemainder.slice(0, Number(left))) part.share += 1n;
  return parts.map((part) => money(part.share));
}

/** The plain decimal that files and JSON carry, such as `-1250.50`. */
export function toDecimal(amount: Money, decimals: number): `${number}` {
  const digits = String(Math.abs(amount)).padStart(decimals + 1, '0');
  const fraction = decimals > 0 ? `.${digits.slice(-decimals)}` : '';
  return `${amount < 0 ? '-' : ''}${digits.slice(0, digits.length - decimals)}${fraction}` as `${number}`;
}

/** Reads a plain decimal. It is undefined when malformed, too large, or finer than the currency. */
export function fromDecimal(text: string, decimals: number): Money | undefined {
  const match = /^(-?)(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(text);
  if (!match) return undefined;
  const [, sign = '', units = '', fraction = ''] = match;
  if (/[1-9]/.test(fraction.slice(decimals))) return undefined;
  const value = Number(`${sign}0${units}${fraction.slice(0, decimals).padEnd(decimals, '0')}`);
  return Number.isSafeInteger(value) ? money(value) : undefined;
}
