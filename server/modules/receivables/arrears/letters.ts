import { z } from 'zod';
import { audit } from '#platform/audit/audit.ts';
import { fillWording } from '#platform/documents/wording.ts';
import { inBatches } from '#platform/jobs/in-batches.ts';
import type { Task } from '#platform/jobs/task.ts';
import { notify } from '#platform/messages/templates.ts';
import { nextNumber } from '#platform/numbering/next-number.ts';
import { getRecord } from '#platform/records.ts';
import { settingsOf } from '#platform/settings/settings.ts';
import { read, type Work } from '#platform/work.ts';
import { addDays, type Day } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { unsignedMoneySchema, ZERO, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { daySchema, idSchema } from '#shared/schemas.ts';
import { lockPayers, type Payer } from '../payer-accounts.ts';
import { inCurrency } from '../payer-messages.ts';
import { lockPayerInScope } from '../reach.ts';
import { letterSeries } from '../series.ts';
import { countDebtors, debtorsSchema, nextDebtors } from './debtors.ts';
import { letterMessage } from './letter-message.ts';
import { letterSettings } from './letter-wording.ts';
import { overdueOf } from './overdue.ts';

const PAYERS_PER_BATCH = 100;
/** A ream of paper, and as much as one PDF should hold. */
const LETTERS_PER_RUN = 500;

export const letterSchema = z.object({ payerId: idSchema, dueOn: daySchema });

export const letterRunSchema = debtorsSchema.extend({
  dueOn: daySchema,
  least: unsignedMoneySchema.default(ZERO),
  /** A payer who had a letter within this many days is left out. */
  quietDays: z.int().min(1).max(365).default(14),
});

type LetterRun = z.output<typeof letterRunSchema>;

/** Records a demand letter to one payer, and returns the id by which it is printed. */
export async function issueLetter(
  work: Work,
  { payerId, dueOn }: z.output<typeof letterSchema>,
): Promise<string> {
  if (dueOn < work.today) throw refuse('receivables.date-in-past', {}, 'dueOn');
  const payer = await lockPayerInScope(work, payerId);
  const overdue = (await overdueOf(work, [payerId]))(payerId);
  if (overdue === 0) throw refuse('receivables.nothing-overdue', { name: payer.name });
  return recordLetter(work, payer, { runId: newId(), dueOn, overdue });
}

/** Records letters to those who are overdue. `left` are those for whom the run had no room. */
export const issueLetters: Task<LetterRun, { runId: string; issued: number; left: number }> = {
  name: 'issue-demand-letters',
  async run(caller, input) {
    const count = await read(caller, (work) => {
      if (input.dueOn < work.today) throw refuse('receivables.date-in-past', {}, 'dueOn');
      return countDebtors(work, input);
    });
    const run = { runId: newId(), issued: 0, left: 0 };
    const outcomes = inBatches<'issued' | 'left'>(caller, { count }, async (work, after) => {
      const payers = await nextDebtors(work, input, { after, size: PAYERS_PER_BATCH });
      const ids = payers.map(({ id }) => id);
      const wanted = (await owedLetters(work, input, ids)).map(({ payerId }) => payerId);
      const room = LETTERS_PER_RUN - run.issued;
      await lockPayers(work, wanted.slice(0, room));
      // Asked again under the locks: a payment or another run may have come in between.
      const owed = await owedLetters(work, input, wanted.slice(0, room));
      for (const { payerId, overdue } of owed) {
        const payer = await getRecord(work, 'payerAccounts', payerId);
        await recordLetter(work, payer, { runId: run.runId, dueOn: input.dueOn, overdue });
      }
      return {
        keys: payers.map(({ number }) => number),
        results: [
          ...owed.map(() => 'issued' as const),
          ...wanted.slice(room).map(() => 'left' as const),
        ],
      };
    });
    for await (const outcome of outcomes) run[outcome] += 1;
    return run;
  },
};

async function owedLetters(
  work: Work,
  { least, quietDays }: LetterRun,
  payerIds: string[],
): Promise<{ payerId: string; overdue: Money }[]> {
  if (payerIds.length === 0) return [];
  const overdue = await overdueOf(work, payerIds);
  const recent = await work.db
    .selectFrom('demandLetters')
    .select('payerId')
    .where('payerId', 'in', payerIds)
    .where('date', '>', addDays(work.today, -quietDays))
    .execute();
  return payerIds
    .filter((id) => !recent.some(({ payerId }) => payerId === id))
    .map((payerId) => ({ payerId, overdue: overdue(payerId) }))
    .filter((owed) => owed.overdue > 0 && owed.overdue >= least);
}

async function recordLetter(
  work: Work,
  payer: Payer,
  letter: { runId: string; dueOn: Day; overdue: Money },
): Promise<string> {
  const { formats } = work;
  const id = newId();
  const number = await nextNumber(work, letterSeries);
  const wording = fillWording((await settingsOf(work, letterSettings)).wording, {
    name: payer.name,
    number: payer.number,
    overdue: inCurrency(work, letter.overdue),
    balance: inCurrency(work, payer.balance),
    'pay-by': formats.day(letter.dueOn),
  });
  await work.db
    .insertInto('demandLetters')
    .values({
      ...letter,
      id,
      number,
      wording,
      payerId: payer.id,
      date: work.today,
      balance: payer.balance,
      issuedBy: work.actor.name,
    })
    .execute();
  await audit(work, {
    kind: 'payer',
    id: payer.id,
    label: payer.number,
    action: 'letter-issued',
    after: { number, amount: letter.overdue, dueOn: letter.dueOn },
  });
  await notify(work, letterMessage, id);
  return id;
}
