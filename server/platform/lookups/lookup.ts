import { sql, type Expression, type SelectQueryBuilder, type SqlBool } from 'kysely';
import { found, refuse } from '#shared/refusal.ts';
import { cleanText } from '#shared/schemas.ts';
import { labelOf } from '#shared/texts/index.ts';
import type { Need } from '../access/scope.ts';
import { ALWAYS, contains } from '../database/queries.ts';
import type { Tables } from '../database/tables.ts';
import { listLookup } from '../lists/list-lookup.ts';
import { registered } from '../module.ts';
import type { Work } from '../work.ts';

export interface Choice {
  id: string;
  code: string;
  name: string;
}

/** The records that a picker offers, and that a file or a command may name by code. */
export interface Lookup {
  name: string;
  /** Shown as the text `record.<kind>`. */
  kind: string;
  permission: Need;
  /** With a page at `/<kind>/<id>`, which Ctrl+K then finds. */
  hasPage?: boolean;
  /** Selects `id`, `code` and `name` within the caller's scope, with `active` if some are retired. */
  choices(work: Work): Expression<Choice>;
  /** For a large table: a condition on `choice.id` or `choice.code` that can use an index. */
  matches?(work: Work, typed: string): Expression<SqlBool>;
  /** A condition that hides retired records from pickers. They can still be named by code. */
  offered?: Expression<SqlBool>;
}

const MAX_CHOICES = 20;

export function lookupsOf(work: Work): Lookup[] {
  return [
    ...registered(work.platform, 'lookups'),
    ...registered(work.platform, 'lists').map(listLookup),
  ];
}

export function lookupNamed(work: Work, name: string): Lookup {
  return found(lookupsOf(work).find((lookup) => lookup.name === name));
}

function fromChoices(
  work: Work,
  lookup: Lookup,
): SelectQueryBuilder<Tables & { choice: Choice }, 'choice', Choice> {
  return work.db
    .selectFrom(sql<Choice>`${lookup.choices(work)}`.as('choice'))
    .select(['choice.id', 'choice.code', 'choice.name']);
}

export function searchChoices(
  work: Work,
  lookup: Lookup,
  typed: string,
  most = MAX_CHOICES,
): Promise<Choice[]> {
  const words = cleanText(typed).split(/\s+/).filter(Boolean).slice(0, 6);
  return fromChoices(work, lookup)
    .where(lookup.offered ?? ALWAYS)
    .where((eb) => {
      if (words.length === 0) return ALWAYS;
      return (
        lookup.matches?.(work, words.join(' ')) ??
        eb.and(
          words.map((word) =>
            eb.or([contains('choice.code', word), contains('choice.name', word)]),
          ),
        )
      );
    })
    .orderBy('choice.code')
    .limit(most)
    .execute();
}

/** Finds a record by its id, its code, or a name that no other has. */
export async function resolveChoice(
  work: Work,
  lookup: Lookup,
  given: string,
  field?: string,
): Promise<Choice> {
  const choices = fromChoices(work, lookup);
  const isId = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(given);
  const exact = await (
    isId
      ? choices.where('choice.id', '=', given)
      : choices.where('choice.code', 'in', [given.toUpperCase(), given.toLowerCase()])
  ).executeTakeFirst();
  if (exact) return exact;
  const named = await choices
    .where(sql`lower(${sql.ref('choice.name')})`, '=', sql`lower(${given})`)
    .limit(2)
    .execute();
  const [only] = named;
  if (only && named.length === 1) return only;
  throw refuse(
    only ? 'lookup.ambiguous' : 'lookup.unknown',
    { kind: labelOf('record.', lookup.kind).toLowerCase(), value: given },
    field,
  );
}
