import type { Day } from '#shared/dates.ts';
import { dateTokens, fillPattern, fillSequence, tokensIn } from '#shared/number-patterns.ts';
import { found, refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { audit } from '../audit/audit.ts';
import { registered } from '../module.ts';
import type { Work } from '../work.ts';
import { patternOf } from './next-number.ts';
import { MAX_NUMBER_LENGTH, type Series } from './series.ts';

export function exampleTokens(series: Series, day: Day): Record<string, string> {
  return { ...dateTokens(day), ...series.tokens };
}

/** `was` is the pattern that the editor saw, which serves as the record's version. */
export async function setPattern(
  work: Work,
  input: { series: string; pattern: string; was: string },
): Promise<void> {
  const all = registered(work.platform, 'series');
  const series = found(all.find((candidate) => candidate.name === input.series));
  const pattern = input.pattern.replace(/\{[^}]*\}|[^{]+/g, (part) =>
    part.startsWith('{') ? part.toLowerCase() : part.toUpperCase(),
  );
  const before = await patternOf(work, series);
  if (before === pattern) return;
  if (before !== input.was) throw refuse('record.changed');
  assertUsable(series, pattern, work.today);

  // Two series that fill one table must not be able to make the same number.
  for (const other of all.filter(
    (candidate) => candidate !== series && candidate.table === series.table,
  )) {
    const used = await work.db
      .selectFrom('numberCounters')
      .select('template')
      .where('series', '=', other.name)
      .execute();
    const rivals = [await patternOf(work, other), ...used.map((counter) => counter.template)];
    if (rivals.some((rival) => lettersOf(rival) === lettersOf(pattern)))
      throw refuse('series.clash', { other: t(other.title) }, 'pattern');
  }

  await work.db.deleteFrom('numberPatterns').where('series', '=', series.name).execute();
  await work.db.insertInto('numberPatterns').values({ series: series.name, pattern }).execute();
  await audit(work, {
    kind: 'series',
    id: series.name,
    label: t(series.title),
    action: 'changed',
    before: { pattern: before },
    after: { pattern },
  });
}

function lettersOf(pattern: string): string {
  return pattern.replace(/\{[^}]*\}|[^A-Z]/g, '');
}

function assertUsable(series: Series, pattern: string, today: Day): void {
  const examples = exampleTokens(series, today);
  const tokens = tokensIn(pattern);
  const unknown = tokens.find((token) => token !== 'seq' && !Object.hasOwn(examples, token));
  if (unknown !== undefined)
    throw refuse('series.unknown-token', { token: `{${unknown}}` }, 'pattern');
  const missing = ['seq', ...(series.requiredTokens ?? [])].find(
    (token) => tokens.filter((used) => used === token).length !== 1,
  );
  if (missing) throw refuse('series.missing-token', { token: `{${missing}}` }, 'pattern');
  const number = fillSequence(fillPattern(pattern, examples), 9_999_999);
  if (!/^[A-Z0-9/._-]+$/.test(number)) throw refuse('series.characters', {}, 'pattern');
  if (number.length > MAX_NUMBER_LENGTH - 8)
    throw refuse(
      'series.too-long',
      { series: t(series.title), number, most: MAX_NUMBER_LENGTH - 8 },
      'pattern',
    );
}
