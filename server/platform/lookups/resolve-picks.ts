import type { Fields, ValuesOf } from '#shared/fields.ts';
import type { Work } from '../work.ts';
import { lookupNamed, resolveChoice } from './lookup.ts';

/** Turns each picked value, which may be an id, a code or a name, into an id that exists. */
export async function resolvePicks<F extends Fields>(
  work: Work,
  fields: F,
  values: ValuesOf<F>,
): Promise<ValuesOf<F>> {
  const resolved: Record<string, unknown> = { ...values };
  for (const [key, field] of Object.entries(fields)) {
    const given = resolved[key];
    if (field.type === 'pick' && typeof given === 'string')
      resolved[key] = (await resolveChoice(work, lookupNamed(work, field.lookup), given, key)).id;
  }
  return resolved as ValuesOf<F>;
}
