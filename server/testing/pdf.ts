import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { FileContent } from '#shared/schemas.ts';
import { scratchFolder } from './scratch.ts';

/** A PDF's text as poppler reads it, with runs of spaces folded. */
export function textOfPdf(pdf: FileContent): string {
  return execFileSync('pdftotext', ['-layout', '-', '-'], {
    input: Buffer.from(pdf.base64, 'base64'),
    encoding: 'utf8',
  }).replace(/ +/g, ' ');
}

/** What a scanner reads from the first page, printed at 300 dpi. */
export function barcodesOfPdf(pdf: FileContent): string[] {
  const image = join(scratchFolder(), 'page');
  execFileSync('pdftoppm', ['-r', '300', '-gray', '-singlefile', '-', image], {
    input: Buffer.from(pdf.base64, 'base64'),
  });
  return spawnSync('zbarimg', ['--quiet', '--raw', `${image}.pgm`], { encoding: 'utf8' })
    .stdout.split('\n')
    .filter(Boolean);
}
