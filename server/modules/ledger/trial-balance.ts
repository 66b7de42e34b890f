import { sql } from 'kysely';
import { inScope } from '#platform/access/scope.ts';
import { sumMoney } from '#platform/database/queries.ts';
import { defineReport, when } from '#platform/reports/report.ts';

const behind = '/report/account-ledger?account={id}&to={to}&campus={campus}';

export const trialBalance = defineReport({
  name: 'trial-balance',
  title: 'ledger.trial-balance',
  group: 'menu.ledger',
  description: 'ledger.trial-balance-about',
  permission: 'ledger.view',
  parameters: {
    to: { type: 'day', label: 'field.as-at', default: 'today' },
    campus: { type: 'pick', label: 'record.campus', lookup: 'campuses' },
  },
  columns: {
    account: { type: 'text', label: 'record.account', link: behind },
    name: { type: 'text', label: 'field.name', grow: 1, link: behind },
    debit: { type: 'money', label: 'field.debit', total: true, link: behind },
    credit: { type: 'money', label: 'field.credit', total: true, link: behind },
  },
  order: ['account'],
  query(work, { to, campus }) {
    const balances = work.db
      .selectFrom('journalLines')
      .select(['accountId', sumMoney('amount').as('balance')])
      .where('date', '<=', to)
      .where(when(campus, 'campusId'))
      .where(inScope(work, 'campusId'))
      .groupBy('accountId');
    return work.db
      .selectFrom(balances.as('closing'))
      .innerJoin('accounts', 'accounts.id', 'closing.accountId')
      .select([
        'accounts.id',
        'accounts.code as account',
        'accounts.name',
        sql`case when balance > 0 then balance else 0 end`.as('debit'),
        sql`case when balance < 0 then 0 - balance else 0 end`.as('credit'),
      ])
      .where(sql.ref('balance'), '<>', 0);
  },
});
