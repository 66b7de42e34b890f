import { z } from 'zod';
import { inScope } from '#platform/access/scope.ts';
import { pdfFacts, pdfSignatures, pdfTable } from '#platform/documents/blocks.ts';
import { letterheadPdf } from '#platform/documents/letterhead.ts';
import type { Task } from '#platform/jobs/task.ts';
import { read } from '#platform/work.ts';
import { found } from '#shared/refusal.ts';
import { idSchema, type FileContent } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';

export const lettersPdfSchema = z.object({ by: z.enum(['id', 'runId']), id: idSchema });

/** One letter, or all of a run's, a sheet each. */
export const printLetters: Task<z.output<typeof lettersPdfSchema>, FileContent> = {
  name: 'print-demand-letters',
  run: (caller, { by, id }) =>
    read(caller, async (work) => {
      const { formats } = work;
      const letters = await work.db
        .selectFrom('demandLetters as letter')
        .innerJoin('payerAccounts as payer', 'payer.id', 'letter.payerId')
        .selectAll('letter')
        .select(['payer.number as account', 'payer.name', 'payer.detail'])
        .where(`letter.${by}`, '=', id)
        .where(inScope(work, 'payer.campusId'))
        .orderBy('letter.number')
        .execute();
      return letterheadPdf(work, {
        name: `${t('record.demand-letter')} ${found(letters[0]).number}`,
        pages: letters.map((letter) => ({
          title: t('receivables.letter-title'),
          subtitle: `${letter.number}  ·  ${formats.day(letter.date)}`,
          content: [
            pdfFacts([
              [t('field.to'), letter.name],
              [
                t('receivables.account'),
                [letter.account, letter.detail].filter(Boolean).join(', '),
              ],
            ]),
            pdfTable({
              columns: [
                { title: t('receivables.balance-on', { day: formats.day(letter.date) }) },
                { title: t('receivables.overdue'), right: true },
                { title: t('receivables.pay-by'), right: true },
              ],
              rows: [
                [
                  formats.money(letter.balance),
                  formats.money(letter.overdue),
                  formats.day(letter.dueOn),
                ],
              ],
            }),
            { text: letter.wording, fontSize: 11, lineHeight: 1.15, margin: [0, 8, 0, 0] },
            pdfSignatures(
              t('receivables.signed-for', {
                name: letter.issuedBy,
                institution: work.institution.name,
              }),
            ),
          ],
        })),
      });
    }),
};
