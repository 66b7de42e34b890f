import type { Field } from '#shared/fields.ts';
import { textsUnder } from '#shared/texts/index.ts';

/** A kind of payer exists once the catalogue names it. */
export const payerKindField = {
  type: 'choice',
  label: 'receivables.payer-kind',
  labelPrefix: 'payer-kind.',
  choices: textsUnder('payer-kind.').map(([kind]) => kind),
} as const satisfies Field;
