import { z } from 'zod';
import { countRows } from '#platform/database/queries.ts';
import { inBatches } from '#platform/jobs/in-batches.ts';
import type { Task } from '#platform/jobs/task.ts';
import { getRecord, type RowOf } from '#platform/records.ts';
import { read, type Work } from '#platform/work.ts';
import type { Day } from '#shared/dates.ts';
import { add, sumOf, total, ZERO, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { daySchema, idSchema } from '#shared/schemas.ts';
import { lockFeeBook } from '../fee-book.ts';
import { billableStudents, isBillable } from './billable.ts';
import { postBills } from './post-bills.ts';
import { quoteTerm, type Quote, type Student } from './quote-term.ts';

const STUDENTS_PER_POSTING = 50;
const STUDENTS_PER_PREVIEW = 500;

export const termRunSchema = z.object({
  termId: idSchema,
  dueOn: daySchema,
  programmeId: idSchema.nullish(),
  intakeId: idSchema.nullish(),
  campusId: idSchema.nullish(),
  /** Works everything out, and posts nothing. */
  preview: z.boolean().default(false),
});

export interface TermRun {
  /** Students by outcome. `due` are those whom this run billed, or would bill. */
  students: Record<Quote['outcome'], number>;
  amount: Money;
  sponsored: Money;
}

/** Invoices those of a batch of students who are due, and says what became of each. */
export async function invoiceStudents(
  work: Work,
  term: RowOf<'terms'>,
  dueOn: Day,
  students: readonly Student[],
): Promise<Quote[]> {
  await lockFeeBook(work);
  const quotes = await quoteTerm(work, term.id, students);
  const bills = quotes.filter((quote) => quote.outcome === 'due');
  await postBills(work, term, dueOn, bills);
  return quotes;
}

/** Invoices every student who has no invoice for the term yet. */
export const invoiceTerm: Task<z.output<typeof termRunSchema>, TermRun> = {
  name: 'invoice-term',
  repeatable: true,
  async run(caller, input) {
    const { term, count } = await read(caller, async (work) => {
      if (input.dueOn < work.today) throw refuse('fees.due-in-past', {}, 'dueOn');
      return {
        term: await getRecord(work, 'terms', input.termId, 'termId'),
        ...(await work.db
          .selectFrom('students')
          .select(countRows().as('count'))
          .where(isBillable(work, input))
          .executeTakeFirstOrThrow()),
      };
    });

    const run: TermRun = {
      students: { due: 0, invoiced: 0, 'no-structure': 0, 'nothing-due': 0 },
      amount: ZERO,
      sponsored: ZERO,
    };
    const batches = inBatches(caller, { count, readOnly: input.preview }, async (work, after) => {
      const size = input.preview ? STUDENTS_PER_PREVIEW : STUDENTS_PER_POSTING;
      const students = await billableStudents(work, input, { after, size });
      const quotes = await (input.preview
        ? quoteTerm(work, term.id, students)
        : invoiceStudents(work, term, input.dueOn, students));
      return { keys: students.map(({ number }) => number), results: quotes };
    });
    for await (const quote of batches) {
      run.students[quote.outcome] += 1;
      if (quote.outcome !== 'due') continue;
      const sponsors = quote.parts.filter((part) => part.sponsorId);
      run.amount = add(run.amount, total(quote.fees));
      run.sponsored = add(
        run.sponsored,
        sumOf(sponsors, (part) => total(part.lines)),
      );
    }
    return run;
  },
};
