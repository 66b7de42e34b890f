import { sql, type RawBuilder } from 'kysely';
import { sumMoney } from '#platform/database/queries.ts';
import { when } from '#platform/reports/report.ts';
import type { Work } from '#platform/work.ts';
import { ZERO, type Money } from '#shared/money.ts';
import { MONEY_KINDS } from '../tables.ts';
import { settledBy } from './billed-charges.ts';

export interface Deposit {
  payerId: string;
  voteHeadId: string;
  name: string;
  unpaid: Money;
  paid: Money;
  released: Money;
  /** Below zero when a payment was taken back after the deposit had been released. */
  held: Money;
}

/** Each payer's deposits by vote head, or one payer's. Only her own money counts as paid. */
export function depositsQuery({ db }: Work, payerId?: string): RawBuilder<Deposit> {
  const none = sql.lit(ZERO);
  const billed = db
    .selectFrom('charges')
    .innerJoin('voteHeads', 'voteHeads.id', 'charges.voteHeadId')
    .select([
      'charges.payerId',
      'charges.voteHeadId',
      'charges.open as unpaid',
      settledBy(MONEY_KINDS).as('paid'),
      none.as('released'),
    ])
    .where('voteHeads.refundable', '=', 1)
    .where(when(payerId, 'charges.payerId'));
  const releases = db
    .selectFrom('depositReleases')
    .select(['payerId', 'voteHeadId', none.as('unpaid'), none.as('paid'), 'amount as released'])
    .where(when(payerId, 'payerId'));
  const deposits = db
    .selectFrom(billed.unionAll(releases).as('moves'))
    .innerJoin('voteHeads as head', 'head.id', 'moves.voteHeadId')
    .select([
      'moves.payerId',
      'moves.voteHeadId',
      'head.name',
      sumMoney('moves.unpaid').as('unpaid'),
      sumMoney('moves.paid').as('paid'),
      sumMoney('moves.released').as('released'),
      sumMoney(sql`moves.paid - moves.released`).as('held'),
    ])
    .groupBy(['moves.payerId', 'moves.voteHeadId', 'head.name']);
  return sql<Deposit>`${deposits}`;
}

export function depositsOf(work: Work, payerId: string): Promise<Deposit[]> {
  return work.db
    .selectFrom(depositsQuery(work, payerId).as('deposit'))
    .selectAll()
    .orderBy('deposit.name')
    .execute();
}
