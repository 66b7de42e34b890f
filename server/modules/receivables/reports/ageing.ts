import { sql, type RawBuilder } from 'kysely';
import { sumMoney } from '#platform/database/queries.ts';
import { defineReport } from '#platform/reports/report.ts';
import { addDays } from '#shared/dates.ts';
import type { ReportColumn } from '#shared/report-columns.ts';
import type { TextKey } from '#shared/texts/index.ts';
import {
  asAtField,
  figure,
  inFeesMenu,
  isChosenPayer,
  PAYER_NAMES,
  payerColumns,
  payerFilters,
} from './columns.ts';

const STATEMENT = '/report/statement?payer={payerId}&to={to}';
const BANDS = ['notDue', 'toThirty', 'toSixty', 'toNinety', 'older'] as const;

const narrow = (label: TextKey, width = 122): ReportColumn => ({
  ...figure(label, STATEMENT),
  width,
});

export const ageing = defineReport({
  ...inFeesMenu,
  name: 'ageing',
  title: 'receivables.ageing',
  description: 'receivables.ageing-about',
  empty: 'receivables.ageing-empty',
  parameters: { to: asAtField, ...payerFilters },
  columns: {
    ...payerColumns,
    account: { ...payerColumns.account, width: 128 },
    notDue: narrow('receivables.not-due'),
    toThirty: narrow('receivables.days-30'),
    toSixty: narrow('receivables.days-60'),
    toNinety: narrow('receivables.days-90'),
    older: narrow('receivables.days-over'),
    inCredit: narrow('receivables.in-credit', 104),
    balance: narrow('field.balance', 126),
  },
  order: ['-balance', 'account'],
  chart: { type: 'bar', values: BANDS },
  query(work, { to, ...chosen }) {
    const { db } = work;
    const settledSince = db
      .selectFrom('allocations')
      .select(['chargeId', sumMoney('amount').as('amount')])
      .where('date', '>', to)
      .groupBy('chargeId');
    const unpaid = sql`${sql.ref('charges.open')} + coalesce(since.amount, 0)`;
    const dueFrom = (daysAgo: number): RawBuilder<unknown> =>
      sql`charges.due_on >= ${addDays(to, -daysAgo)}`;
    const band = (condition: RawBuilder<unknown>): RawBuilder<unknown> =>
      sumMoney(sql`case when ${condition} then ${unpaid} else 0 end`);
    const banded = db
      .selectFrom('charges')
      .innerJoin('payerDocuments as bill', 'bill.id', 'charges.documentId')
      .leftJoin(settledSince.as('since'), 'since.chargeId', 'charges.id')
      .select([
        'charges.payerId',
        band(dueFrom(0)).as('notDue'),
        band(sql`${dueFrom(30)} and not ${dueFrom(0)}`).as('toThirty'),
        band(sql`${dueFrom(60)} and not ${dueFrom(30)}`).as('toSixty'),
        band(sql`${dueFrom(90)} and not ${dueFrom(60)}`).as('toNinety'),
        band(sql`not ${dueFrom(90)}`).as('older'),
        sumMoney(unpaid).as('unpaid'),
      ])
      .where('bill.date', '<=', to)
      .where(unpaid, '<>', 0)
      .groupBy('charges.payerId');
    const stated = db
      .selectFrom('payerDocuments')
      .select(['payerId', sumMoney('amount').as('balance')])
      .where('date', '<=', to)
      .groupBy('payerId');
    return db
      .selectFrom(stated.as('stated'))
      .innerJoin('payerAccounts as payer', 'payer.id', 'stated.payerId')
      .leftJoin(banded.as('aged'), 'aged.payerId', 'stated.payerId')
      .select([...PAYER_NAMES, 'stated.balance'])
      .select(BANDS.map((key) => sql`coalesce(${sql.ref(`aged.${key}`)}, 0)`.as(key)))
      .select(sql`stated.balance - coalesce(aged.unpaid, 0)`.as('inCredit'))
      .where(isChosenPayer(work, chosen))
      .where(sql<boolean>`(stated.balance <> 0 or aged.unpaid <> 0)`);
  },
});
