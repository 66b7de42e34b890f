import type { TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { FileContent } from '../schemas.ts';
import { FONT_FILES } from './fonts.ts';

/** Renders a PDF that can read no file but the fonts, and no address at all. */
export async function renderPdf(
  name: string,
  definition: TDocumentDefinitions,
): Promise<FileContent> {
  const { default: pdfmake } = await import('pdfmake');
  const { regular, bold } = FONT_FILES;
  pdfmake.setFonts({ Sarabun: { normal: regular, italics: regular, bold, bolditalics: bold } });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => path === regular || path === bold);

  const document = pdfmake.createPdf({
    ...definition,
    info: { title: name, creator: 'Daftari' },
    defaultStyle: { font: 'Sarabun', fontSize: 10, ...definition.defaultStyle },
  });
  return {
    name: `${name.replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')}.pdf`,
    type: 'application/pdf',
    base64: (await document.getBuffer()).toString('base64'),
  };
}
