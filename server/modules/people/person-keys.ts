import type { RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { keyOf } from '#shared/search-words.ts';

/** 0712 345 678 and +254712345678 end in the same nine digits. */
const PHONE_DIGITS = 9;
const MAX_KEY_LENGTH = 200;
const MAX_MATCHES = 5;

export type PersonKeys = Omit<RowOf<'personKeys'>, 'personId'>;
export type Identity = Pick<RowOf<'people'>, keyof PersonKeys>;
export type Likeness = 'national-id' | 'birth-date' | 'phone';

/** Drops case, accents, punctuation and the order of names: `OTIENO, Zoë` is `Zoe Otieno`. */
export function keysOf({ name, birthDate, phone, nationalId }: Identity): PersonKeys {
  const words = name.split(/[\s,.-]+/).map(keyOf);
  return {
    birthDate,
    name: words.filter(Boolean).toSorted().join(' ').slice(0, MAX_KEY_LENGTH).toWellFormed(),
    phone: phone?.replace(/\D/g, '').slice(-PHONE_DIGITS) || null,
    nationalId: keyOf(nationalId ?? '') || null,
  };
}

export async function holderOfNationalId(
  work: Work,
  keys: PersonKeys,
): Promise<string | undefined> {
  if (!keys.nationalId) return undefined;
  const holder = await work.db
    .selectFrom('personKeys')
    .select('personId')
    .where('nationalId', '=', keys.nationalId)
    .executeTakeFirst();
  return holder?.personId;
}

/** Who has this national ID, and then who has this name with this birth date or phone. */
export async function findLookAlikes(
  work: Work,
  identity: Identity,
): Promise<{ personId: string; likeness: Likeness }[]> {
  const keys = keysOf(identity);
  const holder = await holderOfNationalId(work, keys);
  const matches = new Map<string, Likeness>(holder ? [[holder, 'national-id']] : []);
  for (const [column, likeness] of [
    ['birthDate', 'birth-date'],
    ['phone', 'phone'],
  ] as const) {
    const value = keys[column];
    if (!value || !keys.name) continue;
    const others = await work.db
      .selectFrom('personKeys')
      .select('personId')
      .where('name', '=', keys.name)
      .where(column, '=', value)
      .orderBy('personId')
      .limit(MAX_MATCHES)
      .execute();
    for (const { personId } of others) if (!matches.has(personId)) matches.set(personId, likeness);
  }
  return Array.from(matches, ([personId, likeness]) => ({ personId, likeness }));
}
