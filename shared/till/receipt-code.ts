import type { Day } from '../dates.ts';

const PREFIX = 'DAFTARI1';

/** What a receipt's QR code states, and its workstation signs. */
export interface ReceiptClaim {
  till: string;
  number: string;
  date: Day;
  /** A plain decimal. */
  amount: string;
  /** The payer's number; empty for a cash sale. */
  payer: string;
}

/** Plain ASCII, so that a scanner which types can deliver it. */
export function claimText({ till, number, date, amount, payer }: ReceiptClaim): string {
  return [
    PREFIX,
    ...[till, number, date, amount, payer].map((part) =>
      encodeURIComponent(part).replaceAll('%2F', '/'),
    ),
  ].join(':');
}

export function isReceiptCode(text: string): boolean {
  return text.startsWith(`${PREFIX}:`);
}

export function readReceiptCode(
  code: string,
): { claim: ReceiptClaim; signed: string; signature: string } | undefined {
  const parts = code.split(':');
  if (parts.length !== 7 || parts[0] !== PREFIX) return undefined;
  try {
    const [, till = '', number = '', date = '', amount = '', payer = '', signature = ''] =
      parts.map(decodeURIComponent);
    return {
      claim: { till, number, date, amount, payer },
      signed: parts.slice(0, -1).join(':'),
      signature,
    };
  } catch {
    return undefined;
  }
}
