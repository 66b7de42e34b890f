import { expect, test } from 'vitest';
import { t } from './index.ts';

const areas = Object.entries(import.meta.glob(['./en/*.ts', '!./en/index.ts'], { eager: true }));

test('no two areas define the same key', () => {
  const keys = areas.flatMap(([, exports]) => Object.keys(Object.values(exports)[0]));
  expect(keys.length).toBeGreaterThan(500);
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
});

test('a value is shown as it is, whatever it holds', () => {
  const value = '<b>$t(word.yes) {{value}} $& O’Neil';
  expect(t('record.duplicate', { value })).toBe(`${value} is already in use.`);
  expect(t('record.repeated', { value: '{{row}}', row: 4 })).toBe('{{row}} is also on row 4.');
});
