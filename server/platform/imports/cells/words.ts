import type { Field } from '#shared/fields.ts';
import { keyOf } from '#shared/search-words.ts';
import { isTextKey, labelOf, t } from '#shared/texts/index.ts';
import type { NumberCell } from '../files/grid.ts';
import { excerpt, fault, type Fault } from '../findings.ts';
import { SPREADSHEET_DIGITS } from './numbers.ts';

/** A long number that has been through a CSV file keeps the six digits that were on screen. */
const ROUNDED = /^(?=\d{12})\d{1,6}0+$/;
const MAX_LOCAL_PHONE_DIGITS = 9;

/** Text, a code or an identifier, exactly as it was meant, or why that can no longer be known. */
export function readWords(cell: string | NumberCell, field: Field): string | Fault {
  if (typeof cell === 'string') {
    const value = excerpt(cell);
    if (/^\d([.,]\d+)?e\+\d+$|^\d[.,]\d+e\d\d$/i.test(cell))
      return fault('import.digits-lost', { value });
    if (/\ufffd|^\?{3}[? ]*$/.test(cell)) return fault('import.letters-lost', { value });
    const multiline = field.type === 'text' && field.multiline;
    return multiline
      ? cell.replace(/\r\n?/g, '\n')
      : cell.replace(/\s+/g, (gap) => (/[^ ]/.test(gap) ? ' ' : gap));
  }

  if (cell.style === 'date') return fault('import.date-for-text');
  if (cell.style === 'percent') return `${Number((cell.value * 100).toPrecision(12))}%`;
  const digits = String(Number(cell.value.toPrecision(SPREADSHEET_DIGITS)));
  if (Math.abs(cell.value) >= 10 ** SPREADSHEET_DIGITS || ROUNDED.test(digits))
    return fault('import.digits-lost', { value: digits });
  const text = cell.formatted ?? digits;
  return lacksLeadingZero(text, field) ? fault('import.zero-lost', { value: text }) : text;
}

/** A written identifier that may have been through a spreadsheet's number cell, or may be right. */
export function doubtAbout(value: string, field: Field): Fault | undefined {
  if (lacksLeadingZero(value, field)) return fault('import.zero-maybe-lost', { value });
  const numberLike = /^(\d{3,}\.00?|[1-9]\d{0,2}(,\d{3})+)$/.test(value);
  return numberLike ? fault('import.note-number-like', { value }) : undefined;
}

function lacksLeadingZero(text: string, field: Field): boolean {
  return (
    field.label.endsWith('phone') &&
    /^[1-9]\d{7,}$/.test(text) &&
    text.length <= MAX_LOCAL_PHONE_DIGITS
  );
}

function spellings(key: string): string[] {
  return isTextKey(key) ? t(key).split(',').map(keyOf) : [];
}

export function flagReader(): (text: string) => boolean | Fault {
  const [yes, no] = [spellings('import.also.yes'), spellings('import.also.no')];
  return (text) => {
    if (yes.includes(keyOf(text))) return true;
    return no.includes(keyOf(text)) ? false : fault('import.not-flag', { value: excerpt(text) });
  };
}

/** A choice by its code, its label, a word of `import.also.<label key>`, or an initial of its own. */
export function choiceReader(
  field: Extract<Field, { type: 'choice' }>,
): (text: string) => string | Fault {
  const known = field.choices.map((choice) => {
    const label = labelOf(field.labelPrefix, choice);
    const others = spellings(`import.also.${field.labelPrefix}${choice}`);
    return { choice, label, keys: [keyOf(choice), keyOf(label), ...others] };
  });
  const choices = known.map(({ label }) => label).join(', ');
  return (text) => {
    const key = keyOf(text);
    const named = known.filter(({ keys }) => keys.includes(key));
    const [only, other] =
      named.length > 0 ? named : known.filter(({ label }) => keyOf(label)[0] === key);
    return only && !other
      ? only.choice
      : fault('import.not-choice', { value: excerpt(text), choices });
  };
}
