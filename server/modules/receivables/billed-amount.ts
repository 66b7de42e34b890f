import { positiveMoneySchema } from '#shared/money.ts';

const MAX_MINOR_UNITS = 10 ** 13;

/** An amount typed to be billed, bounded so that one slip cannot push totals out of the exact range. */
export const billedAmountSchema = positiveMoneySchema.max(MAX_MINOR_UNITS, 'receivables.too-large');
