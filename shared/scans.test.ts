import { expect, test } from 'vitest';
import { holdsCardNumber, oncePerCard, scanOf } from './scans.ts';

test.each([
  '4111111111111111',
  'Visa 4111 1111 1111 1111 12/28',
  'slip 77 5555-5555-5555-4444',
  '3782 822463 10005',
  '2223003122003222',
  '４１１１１１１１１１１１１１１１',
])('"%s" holds a card number', (text) => {
  expect(holdsCardNumber(text)).toBe(true);
});

test.each([
  ['a wrong check digit', '4111111111111112'],
  ['a mobile-money code', 'SGH7K2L9QX'],
  ['a phone number', '+254 712 345 678'],
  ['a South African identity number, which passes Luhn', '8001015009087'],
  ['an approval code and the last four digits', '084512 **** 1111'],
])('%s is not a card number', (_, text) => {
  expect(holdsCardNumber(text)).toBe(false);
});

test.each([
  '%B4111111111111111^DOE/JANE^2812101000000?;4111111111111111=2812101000?',
  ';4111111111111111=2812101000?',
  '%E?;5555555555554444=2812101?',
  '%B3782 822463 10005^DOE/JANE^2812101?',
  ';501800000009=2812101?',
  ';4111111111111111=28',
  '4111111111111111=2812101',
  '4111111111111111',
])('%s is reported only as a bank card', (sent) => {
  expect(scanOf(sent, 'barcode')).toEqual({ kind: 'bank-card' });
  expect(scanOf(sent, 'card')).toEqual({ kind: 'bank-card' });
});

test.each([
  [';2600123?', '2600123'],
  ['%BCOM/26/001^ACHIENG/MARY?;2600123?', 'BCOM/26/001'],
  ['%B2600123^ACHIENG/MARY^2812?', '2600123'],
  ['%E?;2600123=01?', '2600123'],
])('the stripe %s is the card %s', (sent, text) => {
  expect(scanOf(sent, 'barcode')).toEqual({ kind: 'card', text });
});

test.each(['%E?;E?', '%B41111111', '11111111^DOE/JANE^2812101?', ' \r'])(
  'the failed read "%s" is no scan',
  (sent) => {
    expect(scanOf(sent, 'card')).toBeUndefined();
  },
);

test('a receipt’s code stays a barcode even if digits in it pass Luhn', () => {
  const text = 'DF1|R-T1/000042|4111111111111111|c2lnbmF0dXJl';
  expect(scanOf(text, 'barcode')).toEqual({ kind: 'barcode', text });
});

test('a card counts again once it has been away, and a bank card’s other tracks never count', () => {
  const isNew = oncePerCard();
  const card = { kind: 'card', text: '0A00123456' };

  expect([0, 500, 1000, 3000].map((at) => isNew(card, at))).toEqual([true, false, false, true]);
  expect(isNew({ kind: 'bank-card' }, 5000)).toBe(true);
  expect(isNew({ kind: 'card', text: '014111111111111111' }, 5100)).toBe(false);
});
