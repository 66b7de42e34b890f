import type { Content } from 'pdfmake/interfaces.js';
import { INK, pdfFacts, pdfTable } from '#platform/documents/blocks.ts';
import { getRecord } from '#platform/records.ts';
import { settingsOf } from '#platform/settings/settings.ts';
import type { Work } from '#platform/work.ts';
import { barcodeSvg } from '#shared/printing/barcodes.ts';
import { renderPdf } from '#shared/printing/render-pdf.ts';
import { refuse } from '#shared/refusal.ts';
import type { FileContent } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { reachPayer } from '../reach.ts';
import { challanSettings } from './issue-challan.ts';

const COPIES = ['bank', 'institution', 'payer'] as const;
const SHEET = { width: 841.89, height: 595.28 };
const MARGIN = 22;
const COPY_WIDTH = SHEET.width / COPIES.length - 2 * MARGIN;

/** One A4 sheet on its side, to be cut into the bank's, the institution's and the payer's copies. */
export async function challanPdf(work: Work, { id }: { id: string }): Promise<FileContent> {
  const { formats, institution } = work;
  const challan = await getRecord(work, 'challans', id);
  const payer = await reachPayer(work, challan.payerId);
  if (!challan.active) throw refuse('receivables.cancelled', { number: challan.number });
  const bank = await settingsOf(work, challanSettings);
  const lines = await work.db
    .selectFrom('challanLines')
    .selectAll()
    .where('challanId', '=', id)
    .orderBy('position')
    .execute();
  const svg = await barcodeSvg(challan.number);

  const copy = (holder: (typeof COPIES)[number]): Content[] => [
    { text: institution.name, fontSize: 12, bold: true, color: INK.brand },
    { text: institution.address ?? '', fontSize: 8, color: INK.muted },
    {
      margin: [0, 6, 0, 6],
      columns: [
        { text: t('receivables.challan-title'), bold: true, fontSize: 10 },
        { text: t(`challan-copy.${holder}`), alignment: 'right', color: INK.muted, width: 'auto' },
      ],
    },
    { svg, fit: [COPY_WIDTH, 44], alignment: 'center' },
    { text: challan.number, bold: true, alignment: 'center', margin: [0, 2, 0, 6] },
    pdfFacts([
      [t('receivables.bank'), bank.bank],
      [t('receivables.account-name'), bank.accountName ?? institution.name],
      [t('receivables.account-number'), bank.accountNumber],
      [t('record.payer'), payer.name],
      [t('field.number'), payer.number],
      [t('receivables.issued'), formats.day(challan.issuedOn)],
      [t('receivables.pay-by'), formats.day(challan.dueOn)],
    ]),
    pdfTable({
      columns: [
        { title: t('field.description'), grow: true },
        { title: formats.country.currency, right: true },
      ],
      rows: lines.map((line) => [line.description, formats.money(line.amount)]),
      total: [t('word.total'), formats.money(challan.amount)],
    }),
    { text: bank.note ?? '', fontSize: 8, color: INK.muted },
    {
      margin: [0, 34, 0, 0],
      columnGap: 16,
      columns: (['receivables.paid-in-by', 'receivables.teller'] as const).map((caption) => ({
        stack: [
          {
            canvas: [{ type: 'line', x1: 0, y1: 0, x2: COPY_WIDTH / 2 - 8, y2: 0, lineWidth: 0.5 }],
          },
          { text: t(caption), fontSize: 8, color: INK.muted },
        ],
      })),
    },
  ];

  return renderPdf(`${t('record.challan')} ${challan.number}`, {
    pageSize: 'A4',
    pageOrientation: 'landscape',
    pageMargins: MARGIN,
    defaultStyle: { fontSize: 9 },
    background: {
      canvas: [1, 2].map((cut) => {
        const x = (cut * SHEET.width) / COPIES.length;
        const dash = { length: 3 };
        return { type: 'line', x1: x, y1: 0, x2: x, y2: SHEET.height, lineWidth: 0.4, dash };
      }),
    },
    content: {
      columnGap: 2 * MARGIN,
      columns: COPIES.map((holder) => ({ width: COPY_WIDTH, stack: copy(holder) })),
    },
  });
}
