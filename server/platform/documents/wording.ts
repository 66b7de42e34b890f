import { refuse } from '#shared/refusal.ts';

const TOKEN = /\{([^{}]*)\}/g;

/** Refuses a letter's wording that holds a `{token}` which nothing would fill. */
export function assertKnownTokens(wording: string, tokens: readonly string[], field: string): void {
  for (const [token, name = ''] of wording.matchAll(TOKEN)) {
    if (!tokens.includes(name)) throw refuse('document.unknown-token', { token }, field);
  }
}

export function fillWording(wording: string, values: Record<string, string>): string {
  const known = new Map(Object.entries(values));
  return wording.replace(TOKEN, (whole, name: string) => known.get(name) ?? whole);
}
