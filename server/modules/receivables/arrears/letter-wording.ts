import { assertEveryCampus } from '#platform/access/scope.ts';
import { defineSettings } from '#platform/settings/settings.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';

const TOKENS = ['name', 'number', 'overdue', 'balance', 'pay-by'] as const;
const TOKEN = /\{([^{}]*)\}/g;

type Token = (typeof TOKENS)[number];

function tokenNamed(name: string | undefined): Token | undefined {
  return TOKENS.find((token) => token === name);
}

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
    for (const [token, name] of wording.matchAll(TOKEN)) {
      if (!tokenNamed(name)) throw refuse('receivables.unknown-token', { token }, 'wording');
    }
  },
});

export function fillWording(wording: string, values: Record<Token, string>): string {
  return wording.replace(TOKEN, (whole, name: string) => {
    const token = tokenNamed(name);
    return token ? values[token] : whole;
  });
}
