import { read, utils, write } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { loadImport, tryImport } from '#server/testing/imports.ts';
import { openOffice } from '#server/testing/office.ts';

const kind = 'programmes';
const bytesOf = ({ base64 }) => Buffer.from(base64, 'base64');

async function upload(api, text) {
  const file = { name: 'list.csv', base64: Buffer.from(text).toString('base64') };
  return { kind, ...(await api.imports.upload({ kind, file })) };
}

test('a file is previewed, mapped and loaded once', async () => {
  const office = await openOffice();
  const { imports } = office.api;
  const request = await upload(office.api, 'Ref,Name\ndict,Computing\n');

  const first = await office.finish(await imports.review(request));
  expect(first).toMatchObject({ accepted: false, problems: [{ id: 'import.column-missing' }] });
  const mapped = { ...request, answers: { columns: { code: 'A' } } };
  const second = await office.finish(await imports.review(mapped));
  expect(second).toMatchObject({ accepted: true, rows: [{ number: 2, values: { code: 'DICT' } }] });
  expect(await office.report(kind)).toEqual([]);

  const jobs = await Promise.all([imports.load(mapped), imports.load(mapped)]);
  const endings = await Promise.allSettled(jobs.map((job) => office.finish(job)));
  expect(endings.filter(({ value }) => value?.accepted)).toHaveLength(1);
  expect(endings.find(({ reason }) => reason).reason).toBeRefusal('import.upload-gone');
  expect(await office.report(kind)).toMatchObject([{ code: 'DICT', name: 'Computing' }]);
  expect((await office.report('audit-trail')).filter((row) => row.kind === 'import')).toMatchObject(
    [{ label: 'list.csv' }],
  );
  expect(await office.faults()).toEqual([]);
});

test('an upload is its uploader’s, for a day, and an import needs its permission', async () => {
  const office = await openOffice();
  const request = await upload(office.api, 'code,name\nA,Arts\n');
  const other = await office.as('admin', { login: 'other' });
  await expect(office.finish(await other.imports.load(request), other)).rejects.toBeRefusal(
    'import.upload-gone',
  );
  const cashier = await office.as('cashier');
  await expect(upload(cashier, 'code,name')).rejects.toBeRefusal('access.forbidden');
  await expect(cashier.imports.load(request)).rejects.toBeRefusal('access.forbidden');

  office.moveTo('2026-03-12');
  await expect(office.finish(await office.api.imports.load(request))).rejects.toBeRefusal(
    'import.upload-gone',
  );
});

test('a bad file gets every problem, and loads nothing', async () => {
  const office = await openOffice();
  const content = 'code,name,years\nA,Arts,3\nB,,three\na,Again,\nC,Crafts,11\nD,Design,2\n';
  expect((await tryImport(office, kind, content)).faults).toEqual([
    [3, 'name', 'input.required'],
    [3, 'years', 'import.not-integer'],
    [4, 'code', 'record.repeated'],
    [5, 'years', 'input.too-large'],
  ]);
  expect(await office.report(kind)).toEqual([]);

  const request = await upload(office.api, `code,name\n${'X,\n'.repeat(300)}`);
  const review = await office.finish(await office.api.imports.load(request));
  expect([review.accepted, review.counts.problems]).toEqual([false, 300]);
  const listed = parse(bytesOf(await office.api.imports.findings(request)));
  expect(listed.at(-1)).toEqual(['Problem', '301', 'name', 'B301', 'Fill this in.']);
});

test('a known code changes only the cells that are filled, and a repeated file is named', async () => {
  const office = await openOffice();
  await loadImport(office, kind, 'code,name,years\nA,Arts,3\n');
  await loadImport(office, kind, 'code,name,years\nA,Fine Arts,\n');
  expect(await office.report(kind)).toMatchObject([{ name: 'Fine Arts', years: '3' }]);
  const again = await loadImport(office, kind, 'code,name,years\nA,Arts,3\n', { dryRun: true });
  expect(again.warnings).toMatchObject([{ id: 'import.loaded-before' }]);
});

test('a template that is filled in loads', async () => {
  const office = await openOffice();
  const csv = bytesOf(await office.api.imports.template({ kind, format: 'csv' }));
  expect((await loadImport(office, kind, `${csv.toString()}A,Arts,,\r\n`)).rows).toHaveLength(1);

  const template = bytesOf(await office.api.imports.template({ kind, format: 'xlsx' }));
  const book = read(template, { cellNF: true });
  expect(book.Sheets[kind].A2.z).toBe('@');
  utils.sheet_add_aoa(book.Sheets[kind], [['007', 'Botany']], { origin: 'A2' });
  const { rows } = await loadImport(office, kind, write(book, { type: 'buffer' }));
  expect(rows).toMatchObject([{ code: '007', name: 'Botany' }]);
});

test('exported text never becomes a formula, and imports back as it was', async () => {
  const office = await openOffice();
  const names = ['=1+1', '+254 line', '-2+3', '@SUM(A1)', '＝1+1', '="x"', 'a;=1+1', "'Ndrangheta"];
  for (const [index, name] of names.entries()) await office.add(kind, { code: `P${index}`, name });
  const exported = async (format) =>
    bytesOf(await office.api.reports.export({ name: kind, format }));

  const csv = await exported('csv');
  const cells = parse(csv).flat();
  expect(cells).toContain("'=1+1");
  expect(cells.filter((cell) => /^\s*[=+\-@＝]/.test(cell))).toEqual([]);

  const xlsx = await exported('xlsx');
  const [sheet] = Object.values(read(xlsx, { dense: true }).Sheets);
  const written = sheet['!data'].slice(1).map(([, cell]) => [cell.t, cell.v, cell.f]);
  expect(written).toEqual(names.map((name) => ['s', name, undefined]));

  for (const file of [csv, xlsx]) {
    const { rows } = await loadImport(office, kind, file, { dryRun: true });
    expect(rows.map(({ name }) => name)).toEqual(names);
  }
});
