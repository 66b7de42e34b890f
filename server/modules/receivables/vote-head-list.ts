import { isControlAccount } from '#modules/ledger/index.ts';
import { defineList } from '#platform/lists/list.ts';
import { getRecord } from '#platform/records.ts';
import { refuse } from '#shared/refusal.ts';

export const voteHeadList = defineList({
  name: 'vote-heads',
  kind: 'vote-head',
  title: 'receivables.vote-heads',
  table: 'voteHeads',
  permission: 'receivables.manage',
  viewPermission: 'receivables.view',
  fields: {
    code: { type: 'code', label: 'field.code', maxLength: 30, required: true, example: 'LAB' },
    name: {
      type: 'text',
      label: 'field.name',
      maxLength: 100,
      required: true,
      example: 'Laboratory',
    },
    priority: {
      type: 'integer',
      label: 'field.priority',
      hint: 'receivables.priority-hint',
      min: 1,
      max: 999,
      required: true,
      example: '50',
    },
    accountId: {
      type: 'pick',
      label: 'record.account',
      lookup: 'accounts',
      required: true,
      example: '410100',
    },
    refundable: { type: 'flag', label: 'field.refundable' },
    soldAtTill: { type: 'flag', label: 'field.sold-at-till' },
    price: { type: 'money', label: 'field.price', hint: 'receivables.price-hint', min: 0 },
    active: { type: 'flag', label: 'field.active', default: true },
  },
  async validate(work, head, before) {
    const account = await getRecord(work, 'accounts', head.accountId);
    if (await isControlAccount(work, account.id))
      throw refuse('ledger.control-account', { account: account.name }, 'accountId');
    if (head.refundable && account.type !== 'liability')
      throw refuse('receivables.deposit-account', {}, 'accountId');
    if (head.refundable && head.soldAtTill)
      throw refuse('receivables.deposit-not-sold', {}, 'soldAtTill');
    // Credit notes and deposit refunds debit the account that the invoice credited.
    if (before && (before.accountId !== head.accountId || before.refundable !== head.refundable)) {
      const charged = await work.db
        .selectFrom('charges')
        .select('id')
        .where('voteHeadId', '=', before.id)
        .limit(1)
        .executeTakeFirst();
      if (charged)
        throw refuse(
          'receivables.vote-head-used',
          {},
          before.accountId === head.accountId ? 'refundable' : 'accountId',
        );
    }
  },
});
