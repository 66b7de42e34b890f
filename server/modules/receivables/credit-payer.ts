import type { Line } from '#modules/ledger/index.ts';
import type { Work } from '#platform/work.ts';
import { allocate, type Allocation } from '#shared/allocation.ts';
import { negate, total } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { openChargesOf, recordAllocations } from './allocations.ts';
import { enterDocument, type DocumentHeading, type Entered } from './enter-document.ts';
import { lockPayer } from './payer-accounts.ts';
import { creditNoteSeries } from './series.ts';
import type { CreditKind } from './tables.ts';

export interface Crediting extends DocumentHeading {
  payerId: string;
  kind: CreditKind;
  /** Where the value came from. Their total is the credit. */
  debits: readonly Line[];
  /** Charges to settle first, as far as they are still open. */
  directed?: readonly Allocation[];
}

/** Credits a payer and settles her charges. What is left waits for her next invoice. */
export async function creditPayer(work: Work, crediting: Crediting): Promise<Entered> {
  const amount = total(crediting.debits);
  if (amount <= 0) throw refuse('input.not-positive', {}, 'amount');
  const payer = await lockPayer(work, crediting.payerId);
  const { allocations, left } = allocate(
    amount,
    await openChargesOf(work, payer.id),
    crediting.directed,
  );
  const document = await enterDocument(work, payer, {
    ...crediting,
    series: creditNoteSeries,
    amount: negate(amount),
    unapplied: left,
    otherSide: crediting.debits,
  });
  await recordAllocations(work, document.id, document.entry.date, allocations);
  return document;
}
