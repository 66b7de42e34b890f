import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFolder } from '#server/testing/scratch.ts';
import { printerSettingsSchema } from '#shared/device-settings.ts';
import { readEscPos } from '../testing/read-escpos.ts';
import { rasterImage } from './commands.ts';
import { encodeSlip } from './encode-slip.ts';

const QR = ''.padEnd(200, 'DF1|R-T1/000042|22000.00|aZ_-09+/=:');
const text = (words, style = {}) => ({ kind: 'text', text: words, ...style });

async function print(slip, profile = {}) {
  return readEscPos(await encodeSlip(slip, printerSettingsSchema.parse(profile)));
}

function holdsRealTimeCommand(bytes) {
  return [4, 5, 0x14].some((second) => bytes.includes(Buffer.of(0x10, second)));
}

function inkedRows({ width, height, dots }) {
  return Array.from({ length: height }, (_, row) => row).filter((row) =>
    dots.subarray((row * width) / 8, ((row + 1) * width) / 8).some(Boolean),
  );
}

test.each([
  ['58', 32],
  ['80-narrow', 42],
  ['80', 48],
])('on paper %s a figure ends in column %i', async (paper, columns) => {
  const job = await print([{ kind: 'pair', label: 'Cash', value: '75.00' }, { kind: 'rule' }], {
    paper,
  });

  expect(job.lines.slice(0, 2)).toEqual([
    `${'Cash'.padEnd(columns - 5)}75.00`,
    '-'.repeat(columns),
  ]);
});

test('long names wrap on 58 mm and lose nothing', async () => {
  const job = await print(
    [
      text('Lakeside Technical College', { large: true }),
      { kind: 'pair', label: 'Industrial attachment and insurance levy', value: '1,200.00' },
      { kind: 'pair', label: 'Payer', value: 'Anastasia Nyambura Wanjiku-Odhiambo Kipchumba' },
      text('X'.repeat(40)),
    ],
    { paper: '58' },
  );

  expect(job.lines.slice(0, -1)).toEqual([
    'Lakeside',
    'Technical',
    'College',
    'Industrial attachment and',
    'insurance levy          1,200.00',
    'Payer',
    '              Anastasia Nyambura',
    '      Wanjiku-Odhiambo Kipchumba',
    'X'.repeat(32),
    'X'.repeat(8),
  ]);
});

test('control bytes in a name do not open the drawer or cut the paper', async () => {
  const job = await print([text('Eve\x1bp\x00\x19\x19\x1dV\x00\x10\x14\x01\x00\x01Otieno')], {
    cutter: false,
  });

  expect(job).toMatchObject({ drawerKicks: [], cuts: 0 });
  expect(job.lines[0]).toBe('Eve p    V      Otieno');
});

test('no text makes a command, or a line wider than the paper', async () => {
  const unit = fc.oneof(
    fc.string({ unit: 'binary-ascii', maxLength: 6 }),
    fc.constantFrom('\x1bp\x00', '\x1dV\x00', '\x10\x04\x01', 'é', 'น้ำ', '◄', '←', '\x9b', 'ั'),
  );
  const words = fc.string({ unit: fc.constantFrom(...fc.sample(unit, 60).filter(Boolean)) });
  await fc.assert(
    fc.asyncProperty(words, words, fc.constantFrom(null, 26), async (label, value, thaiPage) => {
      const slip = [text(label), { kind: 'pair', label, value }];
      const job = await print(slip, { paper: '58', thaiPage });

      expect(job).toMatchObject({ drawerKicks: [], cuts: 1, qrCodes: [] });
      expect(holdsRealTimeCommand(job.bytes)).toBe(false);
      expect(job.lines.filter((line) => line.replace(/\p{Mn}/gu, '').length > 32)).toEqual([]);
    }),
  );
});

test('dots that spell a real-time command are not sent as one', () => {
  const pattern = [0x10, 0x14, 0x01, 0x00, 0x01, 0x10, 0x04, 0x10, 0x10, 0x05];
  const bytes = rasterImage(40, 2, (x, y) =>
    Boolean(pattern[y * 5 + (x >> 3)] & (0x80 >> (x % 8))),
  );

  expect([...readEscPos(bytes).pictures[0].dots]).toEqual([
    0x18, 0x14, 0x01, 0x00, 0x01, 0x18, 0x04, 0x10, 0x18, 0x05,
  ]);
});

test('accents use the profile’s code page, and a line that it cannot hold is an image', async () => {
  const slip = [text('Zoe\u0301 Müller'), text('João'), text('Wanjirũ')];

  const standard = await print(slip);
  expect(standard.text.trim()).toBe('Zoé Müller');
  expect(standard.bytes.includes(Buffer.of(0x1b, 0x74, 0, 0x5a, 0x6f, 0x82))).toBe(true);
  expect(standard.pictures).toHaveLength(2);

  const windows = await print(slip, { latinPage: 'cp1252' });
  expect(windows.text.trim()).toBe('Zoé Müller\nJoão');
  expect(windows.bytes.includes(Buffer.of(0x1b, 0x74, 16, 0x5a, 0x6f, 0xe9))).toBe(true);
  expect(windows.pictures).toHaveLength(1);
});

test('Thai is an image by default, with the tone mark whole above its vowel', async () => {
  const [letter, withVowel, withTone, below] = await Promise.all(
    ['ท', 'ที', 'ที่', 'ทู'].map(async (thai) => (await print([text(thai)])).pictures[0]),
  );

  expect(inkedRows(withVowel)[0]).toBeLessThan(inkedRows(letter)[0]);
  expect(inkedRows(withTone)[0]).toBeLessThan(inkedRows(withVowel)[0]);
  expect(inkedRows(withTone)[0]).toBeGreaterThan(0);
  expect(inkedRows(below).at(-1)).toBeGreaterThan(inkedRows(letter).at(-1));
  expect(inkedRows(below).at(-1)).toBeLessThan(below.height - 1);
});

test('a printer with a Thai page gets TIS-620, and marks take no column', async () => {
  const job = await print([{ kind: 'pair', label: 'น้ำ', value: '5.00' }, text('ที่นี่'.repeat(20))], {
    paper: '58',
    thaiPage: 26,
  });

  expect(job.bytes.includes(Buffer.of(0x1b, 0x74, 26, 0xb9, 0xe9, 0xd3))).toBe(true);
  expect(job.lines.slice(0, 3)).toEqual([
    `น้ำ${' '.repeat(26)}5.00`,
    'ที่นี่'.repeat(16),
    'ที่นี่'.repeat(4),
  ]);
});

test('the QR code is the printer’s own, or an image that a scanner reads', async () => {
  const slip = [{ kind: 'qr', text: QR }];
  expect((await print(slip, { paper: '58' })).qrCodes).toEqual([QR]);

  const job = await print(slip, { paper: '58', qr: 'image' });
  const [{ width, height, dots }] = job.pictures;
  const file = join(scratchFolder(), 'qr.pbm');
  writeFileSync(file, Buffer.concat([Buffer.from(`P4\n${width} ${height}\n`), dots]));
  expect([job.qrCodes, width]).toEqual([[], 384]);
  expect(execFileSync('zbarimg', ['--quiet', '--raw', '--nodbus', file]).toString()).toBe(
    `${QR}\n`,
  );
});
