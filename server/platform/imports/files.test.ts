import { CFB } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readFile } from '#server/testing/imports.ts';
import { workbook, zipOf } from '#server/testing/workbooks.ts';
import { unpackZip } from './files/unpack-zip.ts';
import { assertFileSize } from './limits.ts';

const columns = {
  code: { type: 'code', label: 'field.code', maxLength: 20, required: true },
  name: { type: 'text', label: 'field.name', maxLength: 50, required: true, aliases: ['title'] },
  price: { type: 'money', label: 'field.price' },
} as const;
const CSV = 'code,name,price\nA1,"Otieno, José",10.50\nB2,Zoë,\n';
const VALUES = [
  { code: 'A1', name: 'Otieno, José', price: 1050 },
  { code: 'B2', name: 'Zoë', price: null },
];
const SHEET = [
  ['code', 'name', 'price'],
  ['A1', 'Otieno, José', 10.5],
  ['B2', 'Zoë'],
];
const idsOf = (findings) => findings.map(({ id }) => id);

test.each([
  ['UTF-8 with a mark', `\ufeff${CSV}`],
  ['UTF-16 with a mark', iconv.encode(CSV, 'utf-16le', { addBOM: true })],
  ['UTF-16 without one', iconv.encode(CSV, 'utf-16le')],
  ['big-endian UTF-16', iconv.encode(CSV, 'utf-16be')],
  ['UTF-32', iconv.encode(CSV, 'utf-32le', { addBOM: true })],
  ['Windows-1252', iconv.encode(CSV, 'windows-1252')],
  ['decomposed accents', CSV.normalize('NFD')],
  ['CR line ends', CSV.replaceAll('\n', '\r')],
  ['a DOS end of file', `${CSV.replaceAll('\n', '\r\n')}\x1a`],
  ['semicolons', 'code;name;price\nA1;Otieno, José;10,50\nB2;Zoë;'],
  ['tabs', 'code\tname\tprice\nA1\tOtieno, José\t10.50\nB2\tZoë\t'],
  ['pipes', 'code|name|price\nA1|Otieno, José|10.50\nB2|Zoë'],
  ['a sep= line', 'sep=~\ncode~name~price\nA1~Otieno, José~10.50\nB2~Zoë~'],
  ['padding', 'code , name, price\n A1\u00a0, "Otieno,\u00a0José" , 10.50\nB2,Zoë\u200b, \n'],
  ['other headers', 'PRICE (KES),Title,Code *\n10.50,"Otieno, José",a1\nNULL,Zoë,b2\n'],
  [
    'titles and blank rows',
    `Price list, 2026\nName:,Bursary\n\n,,\n${CSV.replace('B2', '\nB2')}\n`,
  ],
  ['a margin', ',,,\n,code,name,price\n,A1,"Otieno, José",10.50\n,B2,Zoë,\n'],
  ['xlsx', workbook({ List: [['Price list'], [], ...SHEET] })],
  ['xls', workbook({ List: SHEET }, { bookType: 'biff8' })],
  ['an XML spreadsheet', workbook({ List: SHEET }, { bookType: 'xlml' })],
  ['a web page saved as xls', workbook({ List: SHEET }, { bookType: 'html' })],
])('%s reads the same', async (_, content) => {
  const { values, faults, open } = await readFile(columns, content);
  expect({ values, faults, open }).toEqual({ values: VALUES, faults: [], open: [] });
});

test('an empty cell between tabs keeps its place', async () => {
  const { values } = await readFile(columns, 'code\tprice\tname\nA1\t\tInk\n');
  expect(values).toEqual([{ code: 'A1', name: 'Ink', price: null }]);
});

describe('code pages', () => {
  test('Thai is recognised, and named', async () => {
    const file = await readFile(columns, iconv.encode('code,name\nA1,สมชาย ใจดี\n', 'tis-620'));
    expect(file.values[0].name).toBe('สมชาย ใจดี');
    expect(file.warnings[0].message).toContain('windows-874: สมชาย ใจดี');
  });

  test.each([
    ['macintosh', 'José Müller'],
    ['cp850', 'José Müller'],
    ['windows-1251', 'Иван Петров'],
    ['windows-1250', 'Wałęsa'],
    ['gbk', '胳街发刊'],
    ['gbk', '毫党购触'],
  ])('%s is asked about', async (encoding, name) => {
    const content = iconv.encode(`code,name\nA1,${name}\n`, encoding);
    expect(await readFile(columns, content)).toMatchObject({ open: ['encoding'], rows: [] });
    expect((await readFile(columns, content, { encoding })).values[0].name).toBe(name);
  });

  test('letters that were lost in saving are a problem', async () => {
    const { faults } = await readFile(columns, 'code,name\nA1,????? ????\nB2,Jos\ufffd\n');
    expect(faults).toEqual([
      [2, 'name', 'import.letters-lost'],
      [3, 'name', 'import.letters-lost'],
    ]);
  });
});

describe('rows and columns', () => {
  test('what is left out is named, and a row that only looks like a total is kept', async () => {
    const file = await readFile(
      columns,
      'code,name,price,Colour\nA1,Ink,1\ncode,name,price,Colour\nTOTAL,Total Quality,2\nTotal,,3\nPrinted on Monday\n',
    );
    expect(file.values.map(({ code }) => code)).toEqual(['A1', 'TOTAL']);
    expect(file.warnings.map(({ row, id }) => [row, id])).toEqual([
      [null, 'import.columns-unused'],
      [3, 'import.header-repeated'],
      [5, 'import.row-skipped'],
      [6, 'import.row-skipped'],
    ]);
    expect(file.warnings[0].message).toContain('Colour');
  });

  test('data above the header, or in a column without one, is named', async () => {
    const file = await readFile(columns, 'Z9,Tape,\ncode,name,\nA1,Ink,reorder\n');
    expect(file.values).toEqual([{ code: 'A1', name: 'Ink', price: null }]);
    expect(idsOf(file.warnings)).toEqual(['import.columns-unused', 'import.above-header']);
  });

  test('rows are numbered as a spreadsheet shows them', async () => {
    const content = 'sep=,\nTitle\n\ncode,name\nA1,"Two\nlines"\n \n,\n\r\nB2,Pen\n';
    expect((await readFile(columns, content)).rows.map(({ number }) => number)).toEqual([4, 8]);
  });

  test('a missing or doubled column stops the file until it is mapped', async () => {
    const content = 'Ref,Name,Name\nA1,Ink,Wino\n';
    expect((await readFile(columns, content)).faults).toEqual([
      [1, 'code', 'import.column-missing'],
      [1, 'name', 'import.column-twice'],
    ]);
    const mapped = await readFile(columns, content, { columns: { code: 'ref', name: 'C' } });
    expect(mapped.values).toEqual([{ code: 'A1', name: 'Wino', price: null }]);
  });

  test('a file without a header keeps its first row', async () => {
    const answers = { headerRow: 0, columns: { code: 'A', name: 'B' } };
    expect((await readFile(columns, 'A1,Ink\nB2,Pen', answers)).values).toHaveLength(2);
  });

  test('an unquoted separator never shifts a value into another column', async () => {
    const { problems } = await readFile(columns, 'code,name,price\nA1,Ink,1,250.00\n');
    expect(problems).toMatchObject([{ id: 'import.row-too-wide', cell: 'D2' }]);
  });

  test('a stray quotation mark never swallows rows', async () => {
    const joined = await readFile(columns, 'code,name\nA1,"Ink\nB2,"Pen"\nC3,Nib\n');
    expect(joined.faults).toEqual([[2, 'name', 'import.stray-quote']]);
    await expect(readFile(columns, 'code,name\nA1,Ink\nB2,"Pen\nC3,Nib\n')).rejects.toThrow(
      'Row 3',
    );
  });
});

describe('workbooks', () => {
  test('the one sheet that fits is read, and of two the user chooses', async () => {
    const one = await readFile(columns, workbook({ Notes: [['Read me']], List: SHEET }));
    expect([one.values, idsOf(one.warnings)]).toEqual([VALUES, ['import.note-sheet']]);

    const two = workbook({ Day: SHEET, Evening: [SHEET[0], ['E1', 'Lamp']] });
    expect((await readFile(columns, two)).open).toEqual(['sheet']);
    expect((await readFile(columns, two, { sheet: 'evening' })).values[0].code).toBe('E1');
    await expect(readFile(columns, two, { sheet: 'x' })).rejects.toBeRefusal(
      'import.no-such-sheet',
    );
  });

  test('a merged name covers its rows, and a merged amount is a problem', async () => {
    const content = workbook(
      { List: [SHEET[0], ['A1', 'Ink', 5], ['A2']] },
      { merges: ['B2:B3', 'C2:C3'] },
    );
    const { values, faults } = await readFile(columns, content);
    expect(values[1]).toEqual({ code: 'A2', name: 'Ink' });
    expect(faults).toEqual([[3, 'price', 'import.merged-amount']]);
  });

  test('a formula gives its saved result, and an error or no result is a problem', async () => {
    const rows = [
      ['A1', 'Ink', { t: 'n', v: 0.1 + 0.2, f: '0.1+0.2' }],
      ['A2', 'Pen', { t: 'e', v: 0x2a }],
      ['A3', 'Nib', { t: 'n', v: 777, f: 'C2*2' }],
    ];
    const parts = Object.fromEntries(unpackZip(workbook({ List: [SHEET[0], ...rows] })));
    const sheet = 'xl/worksheets/sheet1.xml';
    parts[sheet] = Buffer.from(parts[sheet].toString().replace('<v>777</v>', '<v></v>'));
    const { values, faults } = await readFile(columns, zipOf(parts));
    expect(values[0].price).toBe(30);
    expect(faults).toEqual([
      [3, 'price', 'import.error-cell'],
      [4, 'price', 'import.formula-not-saved'],
    ]);
  });
});

describe('refusals', () => {
  const encrypted = CFB.utils.cfb_new();
  CFB.utils.cfb_add(encrypted, 'EncryptedPackage', Buffer.alloc(64));
  const whole = workbook({ List: SHEET });
  const altered = Buffer.from(whole);
  altered.write('99.5', whole.indexOf('<v>10.5') + 3);

  test.each([
    ['a password', CFB.write(encrypted, { type: 'buffer' }), 'import.password'],
    ['half a workbook', whole.subarray(0, whole.length / 2), 'import.damaged'],
    ['a workbook with a changed byte', altered, 'import.damaged'],
    ['a letter', zipOf({ 'word/document.xml': Buffer.from('<w/>') }), 'import.not-a-workbook'],
    ['a PDF', '%PDF-1.7\n1 0 obj', 'import.not-a-table'],
    [
      'a picture',
      Buffer.from('89504e470d0a1a0a0000000d4948445200000001', 'hex'),
      'import.not-a-table',
    ],
    ['blank lines', '\n,,\n \n', 'import.no-rows'],
  ])('%s', async (_, content, id) => {
    await expect(readFile(columns, content)).rejects.toBeRefusal(id);
  });

  test('past the limits', async () => {
    expect(() => assertFileSize('big.csv', 50 * 2 ** 20 + 1)).toThrow('50 MB');
    const long = `code,name\n${'A,B\n'.repeat(500_100)}`;
    await expect(readFile(columns, long)).rejects.toBeRefusal('import.too-many-rows');

    const book = { 'xl/workbook.xml': Buffer.from('<workbook/>') };
    const rows = Buffer.from('<row><c><v>1</v></c></row>'.repeat(500_100));
    const tall = zipOf({ ...book, 'xl/worksheets/sheet1.xml': rows });
    await expect(readFile(columns, tall)).rejects.toBeRefusal('import.too-many-rows');

    const swollen = zipOf({ ...book, 'xl/sharedStrings.xml': Buffer.alloc(251 * 2 ** 20) }, 100);
    await expect(readFile(columns, swollen)).rejects.toBeRefusal('import.unpacks-too-large');
  });
});
