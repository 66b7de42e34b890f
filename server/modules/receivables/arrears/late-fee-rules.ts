import { assertEveryCampus } from '#platform/access/scope.ts';
import { defineList } from '#platform/lists/list.ts';
import { getRecord } from '#platform/records.ts';
import { refuse } from '#shared/refusal.ts';
import { payerKindField } from '../payer-kinds.ts';

export const lateFeeRuleList = defineList({
  name: 'late-fee-rules',
  kind: 'late-fee-rule',
  title: 'receivables.late-fee-rules',
  table: 'lateFeeRules',
  permission: 'receivables.manage',
  viewPermission: 'receivables.view',
  fields: {
    code: { type: 'code', label: 'field.code', maxLength: 30, required: true, example: 'LATE' },
    name: {
      type: 'text',
      label: 'field.name',
      maxLength: 100,
      required: true,
      example: 'Late fee',
    },
    startsOn: {
      type: 'day',
      label: 'field.starts-on',
      hint: 'receivables.rule-start-hint',
      required: true,
    },
    payerKind: { ...payerKindField, hint: 'receivables.rule-kind-hint' },
    graceDays: { type: 'integer', label: 'field.grace-days', min: 0, max: 365, required: true },
    amount: { type: 'money', label: 'receivables.fixed-fee', min: 0 },
    percent: {
      type: 'integer',
      label: 'receivables.percent-of-overdue',
      hint: 'receivables.rule-percent-hint',
      min: 0,
      max: 100,
    },
    capAmount: { type: 'money', label: 'field.cap-amount', min: 1 },
    repeatDays: {
      type: 'integer',
      label: 'field.repeat-days',
      hint: 'receivables.rule-repeat-hint',
      min: 1,
      max: 366,
    },
    voteHeadId: {
      type: 'pick',
      label: 'record.vote-head',
      lookup: 'vote-heads',
      required: true,
      example: 'PENALTY',
    },
    active: { type: 'flag', label: 'field.active', default: true },
  },
  async validate(work, rule, before) {
    assertEveryCampus(work);
    if (rule.amount === null && rule.percent === null)
      throw refuse('receivables.rule-empty', {}, 'amount');
    if ((await getRecord(work, 'voteHeads', rule.voteHeadId)).refundable)
      throw refuse('receivables.rule-deposit', {}, 'voteHeadId');
    const sameDay = await work.db
      .selectFrom('lateFeeRules')
      .select(['id', 'name', 'payerKind'])
      .where('startsOn', '=', rule.startsOn)
      .where('active', '=', 1)
      .execute();
    const twin = sameDay.find(
      ({ id, payerKind }) => id !== before?.id && payerKind === rule.payerKind,
    );
    if (twin && rule.active) throw refuse('receivables.rule-twin', { name: twin.name }, 'startsOn');
  },
});
