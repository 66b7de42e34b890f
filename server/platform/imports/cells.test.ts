import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readFile } from '#server/testing/imports.ts';
import { workbook } from '#server/testing/workbooks.ts';
import { money, toDecimal } from '#shared/money.ts';

const amount = { type: 'money', label: 'field.amount' };
const day = { type: 'day', label: 'field.date' };
const text = { type: 'text', label: 'field.number', maxLength: 40 };
const phone = { ...text, label: 'field.phone' };

/** One column's values, with the id of the problem in place of a cell that has one. */
async function column(field, cells, { bookType, date1904, ...answers } = {}) {
  const content = bookType
    ? workbook({ List: [['value'], ...cells.map((cell) => [cell])] }, { bookType, date1904 })
    : ['value', ...cells].map((cell) => `"${cell.replaceAll('"', '""')}"`).join('\n');
  const file = await readFile({ value: field }, content, answers);
  const read = file.rows.map(
    ({ number, values }) => file.problems.find(({ row }) => row === number)?.id ?? values.value,
  );
  return { ...file, read, notes: file.warnings.map(({ id }) => id) };
}

describe('amounts', () => {
  test.each([
    ['1,250.50', 125_050],
    ['1.250,50', 125_050],
    ['1\u00a0250,5', 125_050],
    ["1'250.50", 125_050],
    ['12,34,567.00', 123_456_700],
    ['1,250,000', 125_000_000],
    ['KSh 1,250.50', 125_050],
    ['Kshs.1250/=', 125_000],
    ['1250.50 KES', 125_050],
    ['(1,250.50)', -125_050],
    ['KES (40.00)', -4000],
    ['1250.50-', -125_050],
    ['−40', -4000],
    ['+.5', 50],
    ['0.500', 50],
    ['๑,๒๕๐.๕๐', 125_050],
    ['1250.4999999999998', 125_050],
    ['90071992547409.91', Number.MAX_SAFE_INTEGER],
    ['1.2505e+03', 125_050],
    ['１２５０．５０', 125_050],
    ['-', null],
    ['$100', 'import.other-currency'],
    ['USD 100', 'import.other-currency'],
    ['5k', 'import.not-amount'],
    ['100 CR', 'import.not-amount'],
    ['1O0', 'import.not-amount'],
    ['12,34.5', 'import.not-amount'],
    ['(-5)', 'import.not-amount'],
    ['15%', 'import.not-amount'],
    ['1250.505', 'import.too-fine'],
    ['1.25E+09', 'import.digits-lost'],
    ['99999999999999999', 'import.number-too-large'],
  ])('%s', async (written, expected) => {
    expect((await column(amount, [written])).read).toEqual([expected]);
  });

  test('any amount reads back from the way that each country writes it', async () => {
    const locales = fc.constantFrom('en-KE', 'en-ZA', 'en-IN', 'de-DE', 'de-CH', 'th-u-nu-thai');
    await fc.assert(
      fc.asyncProperty(fc.maxSafeInteger(), locales, async (minor, locale) => {
        const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
        const { read } = await column(amount, [format.format(toDecimal(money(minor), 2))]);
        expect(read).toEqual([minor]);
      }),
    );
  });

  test('the rest of the file decides what 1,250 means, or else the user does', async () => {
    expect((await column(amount, ['1,250', '3.50'])).read).toEqual([125_000, 350]);
    expect((await column(amount, ['1,250', '3,50'])).read).toEqual([125, 350]);
    const across = await readFile({ debit: amount, credit: amount }, 'debit;credit\n1.250;0,75');
    expect(across.values).toEqual([{ debit: 125_000, credit: 75 }]);

    const alone = await column(amount, ['1,250', '40']);
    expect([alone.open, alone.read]).toEqual([['decimalMark'], [undefined, undefined]]);
    expect((await column(amount, ['1,250'], { decimalMark: 'point' })).read).toEqual([125_000]);
  });

  test('one cell with the other mark is a problem', async () => {
    const { read } = await column(amount, ['10.50', '12,50', '1,000.00']);
    expect(read).toEqual([1050, 'import.not-amount', 100_000]);
  });

  test('a workbook’s number is taken whole, and never rounded to the currency', async () => {
    const cells = [
      1250.5,
      100 / 3,
      { t: 'n', v: 0.15, z: '0%' },
      { t: 'n', v: 46_000, z: 'd-mmm' },
    ];
    expect((await column(amount, cells, { bookType: 'xlsx' })).read).toEqual([
      125_050,
      'import.too-fine',
      'import.percent-for-number',
      'import.date-for-number',
    ]);
    const shillings = await column(amount, ['USh 20,000.00', '10.5'], { country: 'UG' });
    expect(shillings.read).toEqual([20_000, 'import.too-fine']);
  });
});

describe('dates', () => {
  test.each([
    '2026-03-31',
    '2026/3/31',
    '20260331',
    '31032026',
    '31/03/2026',
    '3/31/2026 12:00:00 AM',
    '31.3.2026',
    '31-Mar-26',
    '31st March, 2026',
    'Tuesday, March 31, 2026',
    '2026-03-31T00:00:00.000Z',
    '31 มี.ค. 2569',
    '๓๑ มีนาคม พ.ศ. ๒๕๖๙',
    '46112',
  ])('%s', async (written) => {
    expect((await column(day, [written])).read).toEqual(['2026-03-31']);
  });

  test.each(['31/02/2026', '2026', 'March 2026', '1/2/3', '0026-03-31', 'soon'])(
    '%s is no date',
    async (written) => expect((await column(day, [written])).read).toEqual(['import.not-date']),
  );

  test('the column decides the order of day and month, or else the user does', async () => {
    expect((await column(day, ['01/02/2026', '13/02/2026'])).read[0]).toBe('2026-02-01');
    expect((await column(day, ['01/02/2026', '02/13/2026'])).read[0]).toBe('2026-01-02');
    expect((await column(day, ['02/02/2026'])).read).toEqual(['2026-02-02']);

    const { questions } = await column(day, ['01/02/2026']);
    expect(questions).toMatchObject([{ key: 'dateOrder', answer: null }]);
    expect(questions[0].options.map(({ label }) => label)).toEqual([
      '1 February 2026 (day first)',
      '2 January 2026 (month first)',
    ]);
    const mixed = ['01/02/2026', '13/02/2026', '02/13/2026'];
    expect((await column(day, mixed)).open).toEqual(['dateOrder']);
    expect((await column(day, mixed, { dateOrder: 'dmy' })).read).toEqual([
      '2026-02-01',
      '2026-02-13',
      'import.other-date-order',
    ]);
  });

  test('the year 2563 is 2020, and the user is told', async () => {
    const written = await column(day, ['29/02/2563'], { country: 'TH' });
    expect([written.read, written.notes]).toEqual([['2020-02-29'], ['import.note-buddhist']]);
    const typedIntoExcel = { t: 'n', v: 242_172, z: 'dd/mm/yyyy' };
    expect((await column(day, [typedIntoExcel], { bookType: 'xlsx' })).read).toEqual([
      '2020-01-15',
    ]);
  });

  test('a two-digit year is named, and in Thailand its era is asked', async () => {
    const kenyan = await column(day, ['15-Mar-98', '15-Mar-05']);
    expect(kenyan.read).toEqual(['1998-03-15', '2005-03-15']);
    expect(kenyan.notes).toEqual(['import.note-short-year']);
    expect((await column(day, ['15 ม.ค. 63'])).open).toEqual(['shortYears']);
    const answered = await column(day, ['15 ม.ค. 63'], { shortYears: 'buddhist' });
    expect(answered.read).toEqual(['2020-01-15']);
  });

  test.each(['Asia/Kolkata', 'America/Los_Angeles'])(
    'a serial is the same day in %s, in the 1900 and 1904 systems',
    async (zone) => {
      vi.stubEnv('TZ', zone);
      onTestFinished(() => vi.unstubAllEnvs());
      const dates = (...serials) => serials.map((v) => ({ t: 'n', v, z: 'm/d/yy' }));
      for (const bookType of ['xlsx', 'biff8']) {
        const usual = await column(day, dates(44_197, 44_197.99, 59, 60, 61), { bookType });
        expect(usual.read).toEqual([
          '2021-01-01',
          '2021-01-01',
          '1900-02-28',
          'import.not-date',
          '1900-03-01',
        ]);
        const mac = await column(day, dates(42_735), { bookType, date1904: true });
        expect(mac.read).toEqual(['2021-01-01']);
      }
    },
  );

  test('real dates among written ones may have been swapped, and the user is told', async () => {
    const cells = [{ t: 'n', v: 46_024, z: 'm/d/yy' }, '13/02/2026'];
    expect((await column(day, cells, { bookType: 'xlsx' })).notes).toEqual(['import.note-mixed']);
  });

  test('a moment that falls on two days is a problem', async () => {
    expect((await column(day, ['2026-03-30T21:00:00Z'])).read).toEqual(['import.two-days']);
  });
});

describe('identifiers', () => {
  test('stay text', async () => {
    const { read } = await column(text, ['00123', '="00123"', "'00123", '0712345678', '2E10']);
    expect(read).toEqual(['00123', '00123', '00123', '0712345678', '2E10']);
  });

  test.each(['xlsx', 'biff8'])(
    'keep the zeros and digits that an %s file holds',
    async (bookType) => {
      const cells = [
        { t: 'n', v: 123, z: '00000' },
        { t: 'n', v: 1_103_700_123_456, z: '0.0E+00' },
        { t: 'n', v: 520_100, z: '#,##0.00' },
      ];
      const { read } = await column(text, cells, { bookType });
      expect(read).toEqual(['00123', '1103700123456', '520100']);
    },
  );

  test('that may have been through a number cell are kept, and named', async () => {
    const { read, notes } = await column(phone, ['712345678', '12345678.0']);
    expect(read).toEqual(['712345678', '12345678.0']);
    expect(notes).toEqual(['import.zero-maybe-lost', 'import.note-number-like']);
  });

  test('whose digits the spreadsheet lost are a problem that names the cell', async () => {
    const { problems } = await column(text, ['1', '1.1E+12']);
    expect(problems).toMatchObject([{ id: 'import.digits-lost', cell: 'A3' }]);

    const cells = [1_100_000_000_000, 1_234_567_890_123_450, { t: 'n', v: 46_024, z: 'd-mmm' }];
    expect((await column(text, cells, { bookType: 'xlsx' })).read).toEqual([
      'import.digits-lost',
      'import.digits-lost',
      'import.date-for-text',
    ]);
    const phones = [712_345_678, { t: 'n', v: 712_345_678, z: '0000000000' }, 254_712_345_678];
    expect((await column(phone, phones, { bookType: 'xlsx' })).read).toEqual([
      'import.zero-lost',
      '0712345678',
      '254712345678',
    ]);
  });
});

test('choices and flags are read as people write them', async () => {
  const choices = ['asset', 'liability', 'equity', 'income', 'expense'];
  const type = { type: 'choice', label: 'field.type', choices, labelPrefix: 'account-type.' };
  expect((await column(type, ['ASSETS', 'Revenue', 'L', 'E'])).read).toEqual([
    'asset',
    'income',
    'liability',
    'import.not-choice',
  ]);
  const flag = { type: 'flag', label: 'field.active' };
  expect((await column(flag, ['Y', 'FALSE', 'maybe'])).read).toEqual([
    true,
    false,
    'import.not-flag',
  ]);
});
