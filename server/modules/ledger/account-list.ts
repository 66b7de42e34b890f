import { defineList } from '#platform/lists/list.ts';
import { refuse } from '#shared/refusal.ts';
import { ACCOUNT_TYPES } from './tables.ts';

export const accountList = defineList({
  name: 'accounts',
  kind: 'account',
  title: 'ledger.chart',
  table: 'accounts',
  permission: 'ledger.manage',
  viewPermission: 'ledger.view',
  description: 'ledger.chart-about',
  link: '/report/account-ledger?account={id}',
  fields: {
    code: {
      type: 'code',
      label: 'field.code',
      maxLength: 30,
      required: true,
      aliases: ['account', 'account code', 'account no', 'account number', 'gl code', 'รหัสบัญชี'],
      example: '520100',
    },
    name: {
      type: 'text',
      label: 'field.name',
      maxLength: 200,
      required: true,
      aliases: ['account name', 'account title', 'description', 'ชื่อบัญชี'],
      example: 'Electricity',
    },
    type: {
      type: 'choice',
      label: 'field.type',
      choices: ACCOUNT_TYPES,
      labelPrefix: 'account-type.',
      required: true,
      aliases: ['account type', 'class', 'category'],
      example: 'expense',
    },
    active: { type: 'flag', label: 'field.active', default: true },
  },
  async validate({ db }, account, before) {
    if (!before || (account.type === before.type && account.active)) return;
    const role = await db
      .selectFrom('accountRoles')
      .select('role')
      .where('accountId', '=', before.id)
      .executeTakeFirst();
    if (role)
      throw refuse(
        'ledger.system-account',
        { account: before.name },
        account.active ? 'type' : 'active',
      );
    if (account.type === before.type) return;
    const line = await db
      .selectFrom('journalLines')
      .select('position')
      .where('accountId', '=', before.id)
      .limit(1)
      .executeTakeFirst();
    if (line) throw refuse('ledger.type-fixed', { account: before.name }, 'type');
  },
});
