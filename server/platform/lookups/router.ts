import { z } from 'zod';
import { textSchema } from '#shared/schemas.ts';
import { may, withPermission } from '../access/scope.ts';
import { query, router } from '../rpc/procedures.ts';
import { lookupNamed, lookupsOf, resolveChoice, searchChoices } from './lookup.ts';

const typed = z.string().max(200);

export const lookupsRouter = router({
  search: query('signed-in', z.object({ lookup: z.string(), typed }), (work, input) => {
    const lookup = lookupNamed(work, input.lookup);
    return searchChoices(withPermission(work, lookup.permission), lookup, input.typed);
  }),
  get: query('signed-in', z.object({ lookup: z.string(), id: textSchema(100) }), (work, input) => {
    const lookup = lookupNamed(work, input.lookup);
    return resolveChoice(withPermission(work, lookup.permission), lookup, input.id);
  }),
  /** Every kind of record that has a page and that the caller may see. */
  everywhere: query('signed-in', z.object({ typed: typed.min(2) }), async (work, input) => {
    const lookups = lookupsOf(work).filter(
      (lookup) => lookup.hasPage && may(work, lookup.permission),
    );
    const groups = await Promise.all(
      lookups.map(async (lookup) => ({
        kind: lookup.kind,
        choices: await searchChoices(
          withPermission(work, lookup.permission),
          lookup,
          input.typed,
          5,
        ),
      })),
    );
    return groups.filter((group) => group.choices.length > 0);
  }),
});
