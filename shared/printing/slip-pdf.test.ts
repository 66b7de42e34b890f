import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { barcodesOfPdf, textOfPdf } from '#server/testing/pdf.ts';
import { slipPdf } from './slip-pdf.ts';

test('a slip of any length is one page of an 80 mm roll, with its text and its code', async () => {
  const qr = ''.padEnd(200, 'DF1|R-T1/000042|aZ_-09+/=:');
  const pdf = await slipPdf('Receipt R-T1/000042', [
    { kind: 'text', text: 'Wanjirũ <b>Müller</b>', centred: true },
    { kind: 'rule' },
    ...Array.from({ length: 70 }, () => ({ kind: 'pair', label: 'Tuition', value: '20,000.00' })),
    { kind: 'pair', label: 'Reference', value: 'W'.repeat(70) },
    { kind: 'qr', text: qr },
  ]);

  const info = execFileSync('pdfinfo', ['-'], { input: Buffer.from(pdf.base64, 'base64') });
  expect(info.toString()).toMatch(/Pages: +1\n[^]*Page size: +227 x/);
  const text = textOfPdf(pdf);
  expect(text).toContain('Wanjirũ <b>Müller</b>');
  expect(text.match(/Tuition 20,000\.00/g)).toHaveLength(70);
  expect(text.match(/W(?!a)/g)).toHaveLength(70);
  expect(barcodesOfPdf(pdf)).toEqual([qr]);
});
