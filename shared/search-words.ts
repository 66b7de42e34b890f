const MAX_WORD_LENGTH = 40;

function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]|['’`]/g, '')
    .toLowerCase();
}

/** A number or a scan without its case and punctuation: `dict 0002/26` gives `dict000226`. */
export function keyOf(text: string): string {
  return fold(text)
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '')
    .slice(0, MAX_WORD_LENGTH);
}

/** What a person typed, as prefixes that must each begin some word of a record. */
export function typedWords(typed: string): string[] {
  return [...new Set(typed.split(/[\s,]+/).map(keyOf))].filter(Boolean).slice(0, 6);
}

/** The words under which a record is found: each whole word, and the parts of `DICT/0002/26`. */
export function indexedWords(texts: readonly (string | null)[]): string[] {
  const words = texts.flatMap((text) => (text ?? '').split(/[\s,]+/));
  const parts = words.flatMap((word) => fold(word).split(/[^\p{L}\p{M}\p{N}]+/u));
  return [...new Set([...words, ...parts].map(keyOf))].filter(Boolean);
}
