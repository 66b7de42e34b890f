import { z } from 'zod';
import type { Work } from '#platform/work.ts';
import { total } from '#shared/money.ts';
import { daySchema, idSchema, optionalTextSchema, textSchema } from '#shared/schemas.ts';
import { billedAmountSchema } from '../billed-amount.ts';
import { chargePayer } from '../charge-payer.ts';
import { lockPayerInScope } from '../reach.ts';
import { auditPosting, type PostedDocument } from './audit-posting.ts';

export const debitNoteSchema = z.object({
  payerId: idSchema,
  reason: textSchema(200),
  /** It may be in the past, so that arrears brought forward keep their age. */
  dueOn: daySchema,
  lines: z
    .array(
      z.object({
        voteHeadId: idSchema,
        amount: billedAmountSchema,
        description: optionalTextSchema(200),
      }),
    )
    .max(50),
});

export async function issueDebitNote(
  work: Work,
  { payerId, reason, dueOn, lines }: z.output<typeof debitNoteSchema>,
): Promise<PostedDocument> {
  await lockPayerInScope(work, payerId);
  const note = await chargePayer(work, {
    kind: 'debit-note',
    payerId,
    date: work.today,
    dueOn,
    narration: reason,
    lines,
  });
  return auditPosting(work, note, { payerId, amount: total(lines), reason });
}
