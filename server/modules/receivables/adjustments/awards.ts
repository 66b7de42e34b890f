import { z } from 'zod';
import { credit, debit } from '#modules/ledger/index.ts';
import type { Work } from '#platform/work.ts';
import { inPayingOrder } from '#shared/allocation.ts';
import {
  add,
  lesser,
  positiveMoneySchema,
  subtract,
  total,
  ZERO,
  type Money,
} from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { idSchema, textSchema } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { applyCredits, standingAllocations } from '../allocations.ts';
import { creditPayer } from '../credit-payer.ts';
import { lockPayer } from '../payer-accounts.ts';
import { lockPayerInScope, reachDocument } from '../reach.ts';
import { AWARD_KINDS, isAmong } from '../tables.ts';
import { takeBack } from '../withdraw-credit.ts';
import { auditPosting, type PostedDocument } from './audit-posting.ts';
import { billedCharges, reopenCharge } from './billed-charges.ts';

const ACCOUNT_OF = { bursary: 'bursaries', waiver: 'waivers' } as const;

export const awardSchema = z.object({
  payerId: idSchema,
  kind: z.enum(AWARD_KINDS),
  amount: positiveMoneySchema,
  /** Keeps the award to one vote head. */
  voteHeadId: idSchema.nullish(),
  reason: textSchema(200),
});

/**
 * Grants a bursary or a waiver on fees that were billed, never on a deposit. It settles what is
 * open, oldest first, and then takes the place of the latest payments, which become credit.
 */
export async function grantAward(
  work: Work,
  { payerId, kind, amount, voteHeadId, reason }: z.output<typeof awardSchema>,
): Promise<PostedDocument> {
  await lockPayerInScope(work, payerId);
  const charges = inPayingOrder(await billedCharges(work, 'payerId', payerId)).filter(
    (charge) => !charge.refundable && (voteHeadId ?? charge.voteHeadId) === charge.voteHeadId,
  );
  const room = [
    ...charges.map((charge) => ({ charge, amount: charge.open })),
    ...charges.toReversed().map((charge) => ({
      charge,
      amount: subtract(charge.amount, add(charge.open, charge.credited, charge.awarded)),
    })),
  ];
  if (amount > total(room))
    throw refuse('receivables.award-exceeds', { most: work.formats.money(total(room)) }, 'amount');

  const shares = new Map<(typeof charges)[number], Money>();
  let left = amount;
  for (const { charge, amount: most } of room) {
    const share = lesser(left, most);
    if (share > 0) shares.set(charge, add(shares.get(charge) ?? ZERO, share));
    left = subtract(left, share);
  }
  for (const [charge, share] of shares) await reopenCharge(work, charge, share);

  const award = await creditPayer(work, {
    kind,
    payerId,
    date: work.today,
    narration: reason,
    debits: [debit(ACCOUNT_OF[kind], amount)],
    directed: Array.from(shares, ([charge, share]) => ({ chargeId: charge.id, amount: share })),
  });
  await applyCredits(work, payerId, work.today);
  return auditPosting(work, award, { payerId, amount, reason });
}

/** Cancels what is left of an award, which reopens the fees that it settled. */
export async function cancelAward(
  work: Work,
  { id, reason }: { id: string; reason: string },
): Promise<PostedDocument> {
  const { payerId } = await reachDocument(work, id);
  await lockPayer(work, payerId);
  const standing = total(await standingAllocations(work, 'creditId', id));
  const cancellation = await takeBackAward(work, id, standing, reason);
  await applyCredits(work, payerId, work.today);
  return cancellation;
}

export async function takeBackAward(
  work: Work,
  id: string,
  amount: Money,
  reason: string,
): Promise<PostedDocument> {
  const { kind, number, payerId, campusId } = await reachDocument(work, id);
  if (!isAmong(AWARD_KINDS, kind)) throw refuse('receivables.not-award', { number });
  if (amount === 0) throw refuse('receivables.cancelled', { number });
  const cancellation = await takeBack(work, {
    kind: 'cancellation',
    creditId: id,
    campusId,
    date: work.today,
    narration: t('receivables.against', { number, reason }),
    credits: [credit(ACCOUNT_OF[kind], amount)],
  });
  return auditPosting(work, cancellation, { payerId, amount, reason });
}
