import type { Series } from '#platform/numbering/series.ts';
import { defineSettings } from '#platform/settings/settings.ts';
import type { Work } from '#platform/work.ts';
import { fromDecimal, ZERO, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';

/** Each till counts for itself, so the server keeps only the pattern. */
export const receiptSeries: Series = {
  name: 'receipt',
  title: 'record.receipt',
  pattern: '{till}-{seq:6}',
  tokens: { till: 'T1' },
  requiredTokens: ['till'],
  table: 'receipts',
};
export const bankingSeries: Series = {
  name: 'banking',
  title: 'record.banking',
  pattern: 'BK/{year}/{seq:5}',
  table: 'bankings',
};

export const tillSettings = defineSettings({
  name: 'tills',
  title: 'cashiering.settings',
  permission: 'cashiering.manage',
  fields: {
    denominations: {
      type: 'text',
      label: 'field.denominations',
      hint: 'cashiering.denominations-hint',
      maxLength: 200,
      required: true,
    },
    offlineDays: { type: 'integer', label: 'field.offline-days', min: 1, max: 90, required: true },
    receiptFooter: { type: 'text', label: 'field.receipt-footer', maxLength: 200 },
    chequePenalty: { type: 'money', label: 'field.cheque-penalty', min: 0, required: true },
    penaltyVoteHeadId: {
      type: 'pick',
      label: 'field.penalty-vote-head',
      hint: 'cashiering.penalty-head-hint',
      lookup: 'vote-heads',
    },
  },
  defaults: (work) => ({
    denominations: work.formats.country.denominations,
    offlineDays: 7,
    receiptFooter: t('cashiering.default-footer'),
    chequePenalty: ZERO,
    penaltyVoteHeadId: null,
  }),
  validate: (work, { denominations }) => void readDenominations(work, denominations),
});

export function readDenominations(work: Work, written: string): Money[] {
  const values = written.split(/\s+/).map((word) => {
    const value = fromDecimal(word, work.formats.country.decimals);
    if (value === undefined || value <= 0)
      throw refuse('cashiering.bad-denomination', { word }, 'denominations');
    return value;
  });
  return [...new Set(values)].toSorted((first, second) => second - first).slice(0, 30);
}
