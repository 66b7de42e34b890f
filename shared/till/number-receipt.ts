import { COUNTRIES } from '../countries.ts';
import { toDecimal, total } from '../money.ts';
import { dateTokens, fillPattern, fillSequence } from '../number-patterns.ts';
import type { Signer } from '../signing.ts';
import type { Receipt, Unplaced } from './documents.ts';
import { claimText } from './receipt-code.ts';
import type { TillSetup } from './setup.ts';

/** Gives a receipt its number and its signed QR text. A till's sequence never restarts. */
export function numberReceipt(
  till: { code: string; signer: Signer; setup: TillSetup },
  receipt: Omit<Unplaced<Receipt>, 'kind' | 'number' | 'code'>,
): Unplaced<Receipt> {
  const { receiptPattern, institution } = till.setup;
  const number = fillSequence(
    fillPattern(receiptPattern, { ...dateTokens(receipt.date), till: till.code }),
    receipt.receiptSeq,
  );
  const amount = toDecimal(total(receipt.tenders), COUNTRIES[institution.country].decimals);
  const claim = claimText({
    till: till.code,
    number,
    date: receipt.date,
    amount,
    payer: receipt.payer?.number ?? '',
  });
  return { kind: 'receipt', ...receipt, number, code: `${claim}:${till.signer.sign(claim)}` };
}

export function shiftNumber(tillCode: string, sequence: number): string {
  return fillSequence(`${tillCode}/S{seq:4}`, sequence);
}
