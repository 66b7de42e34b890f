import { isNumeric } from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';
import { pdfTable } from '../documents/blocks.ts';
import { letterheadPdf } from '../documents/letterhead.ts';
import type { Work } from '../work.ts';
import { readableRows, type Sheet } from './write-text.ts';

const MAX_PORTRAIT_COLUMNS = 6;

export async function writePdf(work: Work, sheet: Sheet): Promise<Buffer> {
  const columns = Object.values(sheet.report.columns);
  const { body, total } = readableRows(work, sheet);
  const table = pdfTable({
    columns: columns.map((column) => ({
      title: t(column.label),
      right: isNumeric(column),
      grow: column.grow !== undefined,
    })),
    rows: body,
    total,
    fontSize: 8.5,
  });
  const { base64 } = await letterheadPdf(work, {
    name: t(sheet.report.title),
    landscape: columns.length > MAX_PORTRAIT_COLUMNS,
    pages: [
      { title: t(sheet.report.title), subtitle: sheet.captions.join('   ·   '), content: [table] },
    ],
  });
  return Buffer.from(base64, 'base64');
}
