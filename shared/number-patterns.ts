const SEQUENCE = /\{seq(?::(\d{1,2}))?\}/;

/** Fills every token but `{seq}`. Each distinct result has a counter of its own. */
export function fillPattern(pattern: string, tokens: Record<string, string>): string {
  return pattern.replace(
    /\{(\w+)\}/g,
    (token, name: string) => tokens[name]?.replace(/[{}]/g, '').toUpperCase() ?? token,
  );
}

/** Puts a sequence number in place of `{seq}`, or of `{seq:5}` padded to five digits. */
export function fillSequence(template: string, sequence: number): string {
  return template.replace(SEQUENCE, (_, width?: string) =>
    String(sequence).padStart(Number(width ?? 1), '0'),
  );
}

/** A template without its padding, so that widening a pattern does not restart its counter. */
export function counterNameOf(template: string): string {
  return template.replace(SEQUENCE, '{seq}');
}

export function tokensIn(pattern: string): string[] {
  return Array.from(pattern.matchAll(/\{([^}]*)\}/g), ([token, name = '']) =>
    SEQUENCE.test(token) ? 'seq' : name,
  );
}

export function dateTokens(day: string): Record<string, string> {
  return { year: day.slice(0, 4), yy: day.slice(2, 4), month: day.slice(5, 7) };
}
