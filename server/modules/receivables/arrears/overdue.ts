import { sql, type RawBuilder } from 'kysely';
import { ALWAYS, sumMoney } from '#platform/database/queries.ts';
import type { Work } from '#platform/work.ts';
import { ZERO, type Money } from '#shared/money.ts';

export interface Overdue {
  payerId: string;
  overdue: Money;
  /** What is still open of the charges that her plan covers. */
  planned: Money;
}

/**
 * What is past due today for each payer with open charges, or for a batch of payers. Charges
 * under an instalment plan fall due as the plan says.
 */
export function overdueByPayer(work: Work, payerIds?: readonly string[]): RawBuilder<Overdue> {
  const open = sql.ref('charges.open');
  const covered = sql`agreed.through_seq >= bill.seq`;
  const owed = work.db
    .selectFrom('charges')
    .innerJoin('payerDocuments as bill', 'bill.id', 'charges.documentId')
    .leftJoin('instalmentPlans as agreed', (join) =>
      join.onRef('agreed.payerId', '=', 'charges.payerId').on('agreed.standing', 'is not', null),
    )
    .select([
      'charges.payerId',
      'agreed.id as planId',
      sumMoney(sql`case when ${covered} then ${open} else 0 end`).as('planned'),
      sumMoney(
        sql`case when ${covered} then 0 when charges.due_on < ${work.today} then ${open} else 0 end`,
      ).as('unplanned'),
    ])
    .where('charges.open', '>', ZERO)
    .where((eb) => (payerIds ? eb('charges.payerId', 'in', payerIds) : ALWAYS))
    .groupBy(['charges.payerId', 'agreed.id']);
  const toCome = sql`(select coalesce(sum(amount), 0) from instalments where plan_id = owed.plan_id and due_on >= ${work.today})`;
  const behind = sql`case when owed.planned = 0 then 0 when owed.planned > ${toCome} then owed.planned - ${toCome} else 0 end`;
  return sql<Overdue>`${work.db
    .selectFrom(owed.as('owed'))
    .select(['owed.payerId', 'owed.planned', sql`owed.unplanned + ${behind}`.as('overdue')])}`;
}

export async function overdueOf(
  work: Work,
  payerIds: readonly string[],
): Promise<(payerId: string) => Money> {
  const rows =
    payerIds.length > 0
      ? await work.db.selectFrom(overdueByPayer(work, payerIds).as('late')).selectAll().execute()
      : [];
  const amounts = new Map(rows.map((row) => [row.payerId, row.overdue]));
  return (payerId) => amounts.get(payerId) ?? ZERO;
}
