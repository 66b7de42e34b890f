import { en } from './en/index.ts';

export const MAX_LABEL_LENGTH = 40;

/** Texts that a program reads, or that must be beyond anyone's editing. */
const FIXED = /^(import\.also|command|permission|action|flag|word\.(yes|no))\b|_(one|other)$/;
/** The marks by which a copy or a cancelled receipt is known are in capitals. */
const STAMP = /\b(COPY|CANCELLED|PROVISIONAL)\b/;

/** Each standard wording that is a label and not a sentence, with the keys that have it. */
export function renameableLabels(): Map<string, string[]> {
  const labels = new Map<string, string[]>();
  for (const [key, text] of Object.entries<string>(en)) {
    if (
      text.length > MAX_LABEL_LENGTH ||
      /[{\n]|[.?:…]$/.test(text) ||
      FIXED.test(key) ||
      STAMP.test(text)
    )
      continue;
    labels.set(text, [...(labels.get(text) ?? []), key]);
  }
  return labels;
}
