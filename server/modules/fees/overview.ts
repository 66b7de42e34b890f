import { sql } from 'kysely';
import { overdueByPayer } from '#modules/receivables/index.ts';
import { assertInScope, inScope } from '#platform/access/scope.ts';
import { countRows, sumMoney } from '#platform/database/queries.ts';
import type { Task } from '#platform/jobs/task.ts';
import { getRecord, type RowOf } from '#platform/records.ts';
import { readSnapshot, type Work } from '#platform/work.ts';
import type { Money } from '#shared/money.ts';
import { isBillable } from './invoicing/billable.ts';
import { loadShares } from './sponsors/shares-of.ts';

type Term = RowOf<'terms'>;

/** The term that is running, or else the next one, or else the last. */
export async function currentTerm(work: Work): Promise<Term | null> {
  const terms = await work.db
    .selectFrom('terms')
    .selectAll()
    .where('active', '=', 1)
    .orderBy('startsOn')
    .execute();
  return terms.find(({ endsOn }) => endsOn >= work.today) ?? terms.at(-1) ?? null;
}

export interface Overview {
  term: Term | null;
  notInvoiced: number;
  owing: Money;
  debtors: number;
  inCredit: Money;
  overdue: Money;
  overduePayers: number;
}

/** The figures on the bursar's desk. */
export const readOverview: Task<null, Overview> = {
  name: 'fees-overview',
  run: (caller) =>
    readSnapshot(caller, async (work) => {
      const { db } = work;
      const term = await currentTerm(work);
      const balances = await db
        .selectFrom('payerAccounts')
        .select([
          sumMoney(sql`case when balance > 0 then balance end`).as('owing'),
          sumMoney(sql`case when balance < 0 then 0 - balance end`).as('inCredit'),
          sql<number>`count(case when balance > 0 then 1 end)`.as('debtors'),
        ])
        .where(inScope(work, 'campusId'))
        .executeTakeFirstOrThrow();
      const arrears = await db
        .selectFrom(overdueByPayer(work).as('late'))
        .innerJoin('payerAccounts as payer', 'payer.id', 'late.payerId')
        .select([sumMoney('late.overdue').as('overdue'), countRows().as('overduePayers')])
        .where(sql<boolean>`late.overdue > 0`)
        .where(inScope(work, 'payer.campusId'))
        .executeTakeFirstOrThrow();
      const notInvoiced = term ? await countNotInvoiced(work, term.id) : 0;
      return { term, notInvoiced, ...balances, ...arrears };
    }),
};

async function countNotInvoiced(work: Work, termId: string): Promise<number> {
  const bills = work.db
    .selectFrom('termBills')
    .select('id')
    .where('termId', '=', termId)
    .where('standing', 'is not', null)
    .where(sql<boolean>`student_id = students.id`);
  const { count } = await work.db
    .selectFrom('students')
    .select(countRows().as('count'))
    .where(isBillable(work, { termId }))
    .where((eb) => eb.not(eb.exists(bills)))
    .executeTakeFirstOrThrow();
  return count;
}

export interface StudentFees {
  payerId: string;
  sponsorId: string | null;
  term: Term | null;
  invoiced: boolean;
  shares: (RowOf<'sponsorShares'> & { sponsor: string; voteHead: string | null })[];
}

/** What the fees tab of a student's page needs besides her payer account. */
export async function studentFees(work: Work, { id }: { id: string }): Promise<StudentFees> {
  const student = await getRecord(work, 'students', id);
  assertInScope(work, student.campusId);
  const term = await currentTerm(work);
  const bills = await work.db
    .selectFrom('termBills')
    .select('termId')
    .where('studentId', '=', id)
    .where('standing', 'is not', null)
    .execute();
  const shares: StudentFees['shares'] = [];
  for (const share of (await loadShares(work, [student]))(student)) {
    const { name: sponsor } = await getRecord(work, 'sponsors', share.sponsorId);
    const voteHead =
      share.voteHeadId && (await getRecord(work, 'voteHeads', share.voteHeadId)).name;
    shares.push({ ...share, sponsor, voteHead });
  }
  const invoiced = bills.some(({ termId }) => termId === term?.id);
  return { payerId: student.payerId, sponsorId: student.sponsorId, term, invoiced, shares };
}
