import { assertEveryCampus } from '#platform/access/scope.ts';
import { assertKnownTokens } from '#platform/documents/wording.ts';
import { defineSettings } from '#platform/settings/settings.ts';
import { t } from '#shared/texts/index.ts';

const TOKENS = ['name', 'number', 'overdue', 'balance', 'pay-by'] as const;

export const letterSettings = defineSettings({
  name: 'demand-letter',
  title: 'receivables.letter-settings',
  permission: 'receivables.manage',
  fields: {
    wording: {
      type: 'text',
      label: 'receivables.wording',
      hint: 'receivables.wording-hint',
      maxLength: 2500,
      multiline: true,
      required: true,
    },
  },
  defaults: () => ({ wording: t('receivables.default-wording') }),
  validate(work, { wording }) {
    assertEveryCampus(work);
    assertKnownTokens(wording, TOKENS, 'wording');
  },
});
