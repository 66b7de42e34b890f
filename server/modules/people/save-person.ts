import { z } from 'zod';
import { storeImage } from '#platform/files/files.ts';
import { hooksFor } from '#platform/module.ts';
import { getRecord, insertRecord, updateRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { refuse } from '#shared/refusal.ts';
import { daySchema, optionalTextSchema, textSchema, type Upload } from '#shared/schemas.ts';
import { holderOfNationalId, keysOf, type PersonKeys } from './person-keys.ts';
import { GENDERS } from './tables.ts';

declare module '#platform/module.ts' {
  interface Hooks {
    /** Whoever keeps a copy of a person's name, such as a payer account, brings it up to date. */
    personRenamed(work: Work, personId: string): Promise<void>;
  }
}

export const emailSchema = optionalTextSchema(120).refine(
  (email) => email === null || /^[^\s@]+@[^\s@]+$/.test(email),
  'people.not-email',
);

export const personSchema = z.object({
  name: textSchema(200).overwrite((name) => name.replace(/\s+/g, ' ')),
  birthDate: daySchema.nullable().default(null),
  gender: z.enum(GENDERS).nullable().default(null),
  phone: optionalTextSchema(30),
  email: emailSchema,
  nationalId: optionalTextSchema(30),
  address: optionalTextSchema(300),
});

export type Person = z.output<typeof personSchema>;

/** Two who save one national ID at once meet at its unique index, and the retry is refused here. */
async function checkedKeys(work: Work, person: Person, ownId?: string): Promise<PersonKeys> {
  if (person.birthDate && person.birthDate > work.today)
    throw refuse('people.not-born', { day: work.formats.day(person.birthDate) }, 'birthDate');
  const keys = keysOf(person);
  const holder = await holderOfNationalId(work, keys);
  if (holder && holder !== ownId)
    throw refuse('people.national-id-taken', { value: person.nationalId ?? '' }, 'nationalId');
  return keys;
}

export async function addPerson(work: Work, person: Person): Promise<string> {
  const keys = await checkedKeys(work, person);
  const personId = await insertRecord(
    work,
    'people',
    { kind: 'person', label: person.name },
    { ...person, photoFileId: null },
  );
  await work.db
    .insertInto('personKeys')
    .values({ personId, ...keys })
    .execute();
  return personId;
}

export async function editPerson(
  work: Work,
  { id, version }: { id: string; version: number },
  person: Person,
): Promise<void> {
  const keys = await checkedKeys(work, person, id);
  const target = { kind: 'person', label: person.name, id, version };
  const before = await updateRecord(work, 'people', target, person);
  await work.db.updateTable('personKeys').set(keys).where('personId', '=', id).execute();
  if (before.name === person.name) return;
  for (const hook of hooksFor(work.platform, 'personRenamed')) await hook(work, id);
}

export async function setPhoto(work: Work, id: string, photo: Upload | null): Promise<void> {
  const { name } = await getRecord(work, 'people', id);
  const photoFileId = photo && (await storeImage(work, photo, 'photo'));
  await updateRecord(work, 'people', { kind: 'person', label: name, id }, { photoFileId });
}
