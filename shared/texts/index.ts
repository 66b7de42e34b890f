import { createInstance } from 'i18next';
import type { Institution } from '../institution.ts';
import { en } from './en/index.ts';

type WithoutPlural<Key> = Key extends `${infer Stem}_${'one' | 'other'}` ? Stem : Key;

/** Words that need no translation, because the institution wrote them. */
type Literal = `=${string}`;

export type TextKey = WithoutPlural<keyof typeof en> | Literal;
export type TextValues = Record<string, string | number>;

const catalogue = createInstance();
void catalogue.init({
  lng: 'en',
  fallbackLng: 'en',
  resources: { en: { translation: en } },
  initAsync: false,
  keySeparator: false,
  nsSeparator: false,
  // React, pdfmake and the printer each take text as text. Escaping here would show on the page.
  interpolation: { escapeValue: false },
});

let renamed: Readonly<Record<string, string>> = {};

/** Puts an institution's own labels in place of the catalogue's. A process serves one institution. */
export function adoptLabels({ labels = {} }: Pick<Institution, 'labels'>): void {
  renamed = labels;
}

export function literal(text: string): Literal {
  return `=${text}`;
}

export function isLiteral(key: string): key is Literal {
  return key.startsWith('=');
}

export function t(key: TextKey, values: TextValues = {}): string {
  return renamed[key] ?? standardText(key, values);
}

/** The text whatever the institution calls it. */
export function standardText(key: TextKey, values: TextValues = {}): string {
  if (isLiteral(key)) return key.slice(1);
  const { count } = values;
  return catalogue.t(key, {
    replace: values,
    count: typeof count === 'number' ? count : undefined,
  });
}

export function isTextKey(key: string): key is TextKey {
  return Object.hasOwn(en, key) || Object.hasOwn(en, `${key}_other`);
}

/** The text of a stored code, such as `labelOf('tender.', 'cash')`; the code, if it has none. */
export function labelOf(prefix: string, code: string): string {
  const key = prefix + code;
  return isTextKey(key) ? t(key) : code;
}

/** Each code that has a text under the prefix, with that text. */
export function textsUnder(prefix: string): [code: string, text: string][] {
  return Object.keys(en)
    .filter((key) => key.startsWith(prefix))
    .map((key) => [key.slice(prefix.length), labelOf('', key)]);
}
