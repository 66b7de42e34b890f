import { formatsFor } from '../formats.ts';
import type { Institution } from '../institution.ts';
import { t } from '../texts/index.ts';
import type { TillDocument } from './documents.ts';
import type { Slip, SlipLine } from './slip.ts';

/** Where a slip is printed. */
export interface Counter {
  institution: Institution;
  tillName: string;
  footer?: string | null;
}

export const RULE: SlipLine = { kind: 'rule' };
export const GAP: SlipLine = { kind: 'gap' };

export function pair(label: string, value: string, bold = false): SlipLine {
  return { kind: 'pair', label, value, bold };
}

export function centred(text: string, style: { bold?: boolean; large?: boolean } = {}): SlipLine {
  return { kind: 'text', text, centred: true, ...style };
}

export function heading({ institution }: Counter, title: string): Slip {
  const taxNumber = institution.taxNumber && `${t('field.tax-number')} ${institution.taxNumber}`;
  const details = [institution.address, institution.phone, taxNumber].flatMap((text) =>
    text ? [centred(text)] : [],
  );
  return [
    centred(institution.name, { bold: true }),
    ...details,
    GAP,
    centred(title, { bold: true, large: true }),
  ];
}

export function whenAndWho(counter: Counter, document: Pick<TillDocument, 'at' | 'user'>): Slip {
  return [
    pair(t('field.date'), formatsFor(counter.institution).instant(document.at)),
    pair(t('field.pay-point'), counter.tillName),
    pair(t('field.cashier'), document.user.name),
  ];
}

export function signatureLine(who: string): Slip {
  return [GAP, pair(who, '________________')];
}
