import { z } from 'zod';
import { assertInScope } from '#platform/access/scope.ts';
import { getRecord, type RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { total, type Money } from '#shared/money.ts';
import { found, refuse } from '#shared/refusal.ts';
import { daySchema, idSchema } from '#shared/schemas.ts';
import { lockFeeBook } from '../fee-book.ts';
import { isBillable } from './billable.ts';
import { postBills } from './post-bills.ts';
import { quoteTerm, type Bill } from './quote-term.ts';

export const studentTermSchema = z.object({ studentId: idSchema, termId: idSchema });
export const studentInvoiceSchema = studentTermSchema.extend({ dueOn: daySchema });

async function billFor(work: Work, studentId: string, term: RowOf<'terms'>): Promise<Bill> {
  const student = await getRecord(work, 'students', studentId, 'studentId');
  assertInScope(work, student.campusId, 'studentId');
  const { name } = await getRecord(work, 'people', student.personId);
  const values = { name, term: term.name };
  const billable = await work.db
    .selectFrom('students')
    .select('id')
    .where('id', '=', studentId)
    .where(isBillable(work, { termId: term.id }))
    .executeTakeFirst();
  if (!billable) throw refuse('fees.not-billable', values);
  const quote = found((await quoteTerm(work, term.id, [{ ...student, name }]))[0]);
  if (quote.outcome !== 'due') throw refuse(`fees.student-${quote.outcome}`, values);
  return quote;
}

/** Invoices one student for a term. Her own invoice, if she pays a part, is the first. */
export async function invoiceStudent(
  work: Work,
  { studentId, termId, dueOn }: z.output<typeof studentInvoiceSchema>,
): Promise<{ id: string; number: string }[]> {
  if (dueOn < work.today) throw refuse('fees.due-in-past', {}, 'dueOn');
  await lockFeeBook(work);
  const term = await getRecord(work, 'terms', termId, 'termId');
  return postBills(work, term, dueOn, [await billFor(work, studentId, term)]);
}

export interface StudentQuote {
  structure: string;
  lines: { name: string; amount: Money; own: Money }[];
  sponsors: { name: string; amount: Money }[];
}

/** What `invoiceStudent` would bill, or its refusal. */
export async function quoteStudent(
  work: Work,
  { studentId, termId }: z.output<typeof studentTermSchema>,
): Promise<StudentQuote> {
  const bill = await billFor(work, studentId, await getRecord(work, 'terms', termId, 'termId'));
  const own = bill.parts.find((part) => part.sponsorId === null)?.lines ?? [];
  const quote: StudentQuote = { structure: bill.structure.name, lines: [], sponsors: [] };
  for (const { voteHeadId, amount } of bill.fees) {
    const { name } = await getRecord(work, 'voteHeads', voteHeadId);
    const hers = own.filter((line) => line.voteHeadId === voteHeadId);
    quote.lines.push({ name, amount, own: total(hers) });
  }
  for (const { sponsorId, lines } of bill.parts) {
    if (!sponsorId) continue;
    const { name } = await getRecord(work, 'sponsors', sponsorId);
    quote.sponsors.push({ name, amount: total(lines) });
  }
  return quote;
}
