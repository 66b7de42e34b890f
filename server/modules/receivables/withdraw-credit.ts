import type { Line } from '#modules/ledger/index.ts';
import { getRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { add, negate, subtract, total, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import {
  applyCredits,
  recordWithdrawal,
  releaseAllocations,
  standingAllocations,
} from './allocations.ts';
import { enterDocument, type DocumentHeading, type Entered } from './enter-document.ts';
import { lockPayer } from './payer-accounts.ts';
import { debitNoteSeries } from './series.ts';
import type { WithdrawalKind } from './tables.ts';

export interface Withdrawing extends DocumentHeading {
  creditId: string;
  kind: WithdrawalKind;
  /** Where the value goes back to. Their total is what is taken back. */
  credits: readonly Line[];
}

/** Takes back all or part of a credit: first what is unused, then what it paid, last paid first. */
export async function withdrawCredit(work: Work, withdrawing: Withdrawing): Promise<Entered> {
  const { payerId, ...document } = await takeBack(work, withdrawing);
  await applyCredits(work, payerId, document.entry.date);
  return document;
}

/** The same, for a caller that applies the payer's other credits itself afterwards. */
export async function takeBack(
  work: Work,
  withdrawing: Withdrawing,
): Promise<Entered & { payerId: string }> {
  const { creditId } = withdrawing;
  const payer = await lockPayer(work, (await getRecord(work, 'payerDocuments', creditId)).payerId);
  const { unapplied, number } = await getRecord(work, 'payerDocuments', creditId);
  const standing = await standingAllocations(work, 'creditId', creditId);
  const amount = negate(total(withdrawing.credits));
  const available = add(unapplied, total(standing));
  if (amount > available)
    throw refuse('receivables.credit-spent', { number, available: work.formats.money(available) });

  const document = await enterDocument(work, payer, {
    ...withdrawing,
    againstId: creditId,
    series: debitNoteSeries,
    amount,
    otherSide: withdrawing.credits,
  });
  const { date } = document.entry;
  await releaseAllocations(work, standing, subtract(amount, unapplied), date);
  await recordWithdrawal(work, creditId, { id: document.id, amount, date });
  return { ...document, payerId: payer.id };
}

/** How much of a credit can still be taken back: all but what was refunded or withdrawn. */
export async function withdrawableOf(work: Work, creditId: string): Promise<Money> {
  await lockPayer(work, (await getRecord(work, 'payerDocuments', creditId)).payerId);
  const { unapplied } = await getRecord(work, 'payerDocuments', creditId);
  return add(unapplied, total(await standingAllocations(work, 'creditId', creditId)));
}
