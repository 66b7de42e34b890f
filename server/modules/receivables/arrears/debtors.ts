import { sql, type Expression, type SqlBool } from 'kysely';
import { z } from 'zod';
import { inScope } from '#platform/access/scope.ts';
import { countRows } from '#platform/database/queries.ts';
import { when } from '#platform/reports/report.ts';
import type { Work } from '#platform/work.ts';
import { idSchema } from '#shared/schemas.ts';
import type { Payer } from '../payer-accounts.ts';

/** Which of the payers who owe a job walks through. */
export const debtorsSchema = z.object({
  payerKind: z.string().max(20).nullish(),
  campusId: idSchema.nullish(),
});

type Debtors = z.output<typeof debtorsSchema>;

function isAmongThem(work: Work, { payerKind, campusId }: Debtors): Expression<SqlBool> {
  return sql`(balance > 0 and ${when(payerKind, 'kind')} and ${when(campusId, 'campusId')} and ${inScope(work, 'campusId')})`;
}

export async function countDebtors(work: Work, debtors: Debtors): Promise<number> {
  const { count } = await work.db
    .selectFrom('payerAccounts')
    .select(countRows().as('count'))
    .where(isAmongThem(work, debtors))
    .executeTakeFirstOrThrow();
  return count;
}

export function nextDebtors(
  work: Work,
  debtors: Debtors,
  page: { after: string; size: number },
): Promise<Payer[]> {
  return work.db
    .selectFrom('payerAccounts')
    .selectAll()
    .where(isAmongThem(work, debtors))
    .where('number', '>', page.after)
    .orderBy('number')
    .limit(page.size)
    .execute();
}
