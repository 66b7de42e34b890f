import { z } from 'zod';
import { audit } from '#platform/audit/audit.ts';
import { getRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { refuse } from '#shared/refusal.ts';
import { daySchema, idSchema, textSchema } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { reversalOf } from './entries.ts';
import { assertJournalCampus, postAudited } from './post-journal.ts';
import { oppositeLines, type Posted } from './post.ts';

export const reversalSchema = z.object({ id: idSchema, date: daySchema, reason: textSchema(200) });

/**
 * Undoes a manual journal with an opposite one. Of two reversals that race, the second fails on
 * the unique `reversesId`, runs again, and is refused.
 */
export async function reverseJournal(
  work: Work,
  { id, date, reason }: z.output<typeof reversalSchema>,
): Promise<Posted> {
  const entry = await getRecord(work, 'journalEntries', id);
  await assertJournalCampus(work, entry.campusId);
  if (entry.sourceKind !== 'entry')
    throw refuse('ledger.reverse-document', { document: entry.sourceNumber });
  if (entry.reversesId) throw refuse('ledger.reverse-reversal');
  const earlier = await reversalOf(work, id);
  if (earlier) throw refuse('ledger.already-reversed', { number: earlier.number });
  if (date < entry.date)
    throw refuse('ledger.reversal-too-early', { date: work.formats.day(entry.date) }, 'date');

  const reversal = await postAudited(work, {
    date,
    narration: t('ledger.reversal-of', { number: entry.number, reason }),
    campusId: entry.campusId,
    lines: await oppositeLines(work, id),
    reversesId: id,
  });
  await audit(work, {
    kind: 'entry',
    id,
    label: entry.number,
    action: 'reversed',
    after: { reason },
  });
  return reversal;
}
