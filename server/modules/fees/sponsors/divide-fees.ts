import type { RowOf } from '#platform/records.ts';
import { add, lesser, split, subtract, ZERO, type Money } from '#shared/money.ts';

export type Share = Pick<
  RowOf<'sponsorShares'>,
  'sponsorId' | 'percent' | 'capAmount' | 'voteHeadId'
>;

export interface Fee {
  voteHeadId: string;
  amount: Money;
  refundable: boolean;
}

/** What one payer is billed. The student's own part has no sponsor. */
export interface Part {
  sponsorId: string | null;
  lines: { voteHeadId: string; amount: Money }[];
}

/** A deposit is refunded to the student, so no sponsor pays it. */
function covers(share: Share, fee: Fee): boolean {
  return !fee.refundable && (share.voteHeadId ?? fee.voteHeadId) === fee.voteHeadId;
}

function limited(amounts: Money[], cap: Money | null): Money[] {
  const whole = add(...amounts);
  return cap === null || whole === 0 ? amounts : split(lesser(cap, whole), amounts);
}

/**
 * Percentages come first, then fixed amounts out of what is left, and the student pays the rest.
 * Each fee's parts add up to it, and no part has a line of zero.
 */
export function divideFees(fees: readonly Fee[], shares: readonly Share[]): Part[] {
  const byPercent = shares.filter((share) => share.percent !== null);
  const splits = fees.map((fee) => {
    const weights = byPercent.map((share) => (covers(share, fee) ? (share.percent ?? 0) : 0));
    const sponsored = weights.reduce((sum, weight) => sum + weight, 0);
    return split(fee.amount, [...weights, Math.max(0, 100 - sponsored)]);
  });

  let left = fees.map((fee) => fee.amount);
  function take(sponsorId: string | null, amounts: Money[]): Part {
    left = left.map((amount, index) => subtract(amount, amounts[index] ?? ZERO));
    const lines = fees.map(({ voteHeadId }, index) => ({
      voteHeadId,
      amount: amounts[index] ?? ZERO,
    }));
    return { sponsorId, lines: lines.filter((line) => line.amount > 0) };
  }

  const sponsors = byPercent.map((share, column) => {
    const portion = splits.map((parts) => parts[column] ?? ZERO);
    return take(share.sponsorId, limited(portion, share.capAmount));
  });
  for (const share of shares.filter(({ percent }) => percent === null)) {
    const room = fees.map((fee, index) => (covers(share, fee) ? (left[index] ?? ZERO) : ZERO));
    sponsors.push(take(share.sponsorId, limited(room, share.capAmount)));
  }
  return [take(null, left), ...sponsors].filter((part) => part.lines.length > 0);
}
