import { sql, type RawBuilder } from 'kysely';
import type { Flag } from '#platform/database/tables.ts';
import type { RowOf } from '#platform/records.ts';
import { when } from '#platform/reports/report.ts';
import type { Work } from '#platform/work.ts';
import type { OpenCharge } from '#shared/allocation.ts';
import type { Day } from '#shared/dates.ts';
import { subtract, type Money } from '#shared/money.ts';
import { releaseAllocations, standingAllocations, type Standing } from '../allocations.ts';
import { AWARD_KINDS, isAmong, MONEY_KINDS, type CreditKind } from '../tables.ts';

export type BilledCharge = RowOf<'charges'> &
  OpenCharge & { accountId: string; refundable: Flag; credited: Money; awarded: Money };

/** How much of the row of `charges` was settled by credits of these kinds, up to a day if given. */
export function settledBy(kinds: readonly CreditKind[], until?: Day): RawBuilder<Money> {
  return sql<Money>`(select coalesce(sum(used.amount), 0) from allocations as used
    inner join payer_documents as giver on giver.id = used.credit_id
    where used.charge_id = charges.id and giver.kind in (${sql.join(kinds.map((kind) => sql.lit(kind)))})
    and ${when(until, 'used.date', '<=')})`;
}

/** The charges of one document or one payer, with what was credited and awarded on each. */
export function billedCharges(
  work: Work,
  column: 'documentId' | 'payerId',
  id: string,
): Promise<BilledCharge[]> {
  return work.db
    .selectFrom('charges')
    .innerJoin('payerDocuments as bill', 'bill.id', 'charges.documentId')
    .innerJoin('voteHeads as head', 'head.id', 'charges.voteHeadId')
    .selectAll('charges')
    .select([
      'bill.date',
      'bill.seq as documentSeq',
      'head.priority',
      'head.accountId',
      'head.refundable',
      settledBy(['credit-note']).as('credited'),
      settledBy(AWARD_KINDS).as('awarded'),
    ])
    .where(`charges.${column}`, '=', id)
    .orderBy('charges.position')
    .execute();
}

/** Frees what settled a charge until `amount` of it is open: payments first, then awards. */
export async function reopenCharge(
  work: Work,
  charge: Pick<BilledCharge, 'id' | 'open'>,
  amount: Money,
): Promise<Standing[]> {
  if (amount <= charge.open) return [];
  const standing = await standingAllocations(work, 'chargeId', charge.id);
  const inTurn = [MONEY_KINDS, AWARD_KINDS].flatMap((kinds: readonly CreditKind[]) =>
    standing.filter(({ creditKind }) => isAmong(kinds, creditKind)),
  );
  return releaseAllocations(work, inTurn, subtract(amount, charge.open), work.today);
}
