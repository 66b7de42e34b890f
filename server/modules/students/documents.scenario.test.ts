import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { loadImport } from '#server/testing/imports.ts';
import { barcodesOfPdf, textOfPdf } from '#server/testing/pdf.ts';
import { PAGES_PER_FILE } from './print-in-bulk.ts';
import { openRegistry, portrait } from './testing/registry.ts';

const poppler = (tool, options, pdf) =>
  execFileSync(tool, [...options, '-'], {
    input: Buffer.from(pdf.base64, 'base64'),
    encoding: 'utf8',
  });

test('the letter has the registrar’s wording, and its barcode finds the student', async () => {
  const registry = await openRegistry();
  const { id, number } = await registry.admit('Zoë {number} O’Neil');
  const reword = (wording) =>
    registry.api.settings.save({
      name: 'admission-letter',
      version: 0,
      values: { wording, signatory: 'The Dean' },
    });
  await expect(reword('Pay {fees}')).rejects.toBeRefusal('document.unknown-token');
  await reword('Welcome, {name}, to the {programme}.');

  const letter = await registry.students.letterPdf({ id });
  expect(textOfPdf(letter)).toContain('Welcome, Zoë {number} O’Neil, to the Diploma in ICT.');
  expect(textOfPdf(letter)).toMatch(/Test College[^]*The Dean/);
  expect(barcodesOfPdf(letter)).toEqual([number]);
  expect(await registry.students.findByScan({ read: number })).toEqual({ id, blockedSerial: null });

  const thai = await registry.students.letterPdf(await registry.admit('สมชาย', { number: 'ก001' }));
  expect(textOfPdf(thai)).toContain('ก001');
});

test('a card is one ID-1 page with the photo and its own serial, however long the name', async () => {
  const registry = await openRegistry();
  const { id, number } = await registry.admit('Wanjikũ '.repeat(24), { photo: portrait() });
  const pdf = await registry.students.cardPdf({ id: await registry.students.issueCard({ id }) });

  // 85.60 by 53.98 mm.
  expect(poppler('pdfinfo', [], pdf)).toMatch(
    /Pages: +1\n[^]*Page size: +242\.6\d* x 153\.0\d* pts/,
  );
  expect(poppler('pdfimages', ['-list'], pdf)).toMatch(/image +450 +600/);
  expect(textOfPdf(pdf)).toContain(number);
  const [{ serial }] = (await registry.students.get({ id })).cards;
  expect(serial).toMatch(/^ID\w{8}$/);
  expect(barcodesOfPdf(pdf)).toEqual([serial]);
});

test('cards in bulk go to active students of the selection, once each', async () => {
  const registry = await openRegistry();
  const [holder, gone] = [await registry.admit('Has Card'), await registry.admit('Has Left')];
  await registry.admit('Needs Card');
  await registry.admit('Reads Law', { programmeId: registry.law });
  await registry.students.issueCard(holder);
  await registry.students.setStatus({ id: gone.id, status: 'left', reason: 'Moved' });
  const print = async (request) =>
    registry.finish(
      await registry.students.printInBulk({
        document: 'cards',
        programmeId: registry.ict,
        ...request,
      }),
    );
  const namesOn = ({ file }) => textOfPdf(file).match(/(Has|Needs|Reads) \w+/g);

  expect(namesOn(await print({ withoutCard: true }))).toEqual(['Needs Card']);
  await expect(print({ withoutCard: true })).rejects.toBeRefusal('students.nobody-to-print');
  const all = await print({});
  expect(namesOn(all)).toEqual(['Has Card', 'Needs Card']);
  expect(poppler('pdfinfo', [], all.file)).toMatch(/Pages: +2\n/);
  expect(await registry.report('student-cards')).toHaveLength(2);
  await expect(registry.students.issueCard(gone)).rejects.toBeRefusal('students.has-left');
});

test('a long run of letters comes in files that follow on', async () => {
  const registry = await openRegistry();
  const rows = Array.from({ length: PAGES_PER_FILE + 1 }, (_, index) => `Student ${index},ICT`);
  await loadImport(registry, 'students', ['name,programme', ...rows].join('\n'));
  const print = async (after) =>
    registry.finish(await registry.students.printInBulk({ document: 'letters', after }));

  const first = await print(null);
  expect(first).toMatchObject({ count: 200, last: 'ICT/0200/2026', remaining: 1 });
  const second = await print(first.last);
  expect(second.remaining).toBe(0);
  expect(barcodesOfPdf(second.file)).toEqual(['ICT/0201/2026']);
});
