import { z } from 'zod';
import { insertRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { daySchema, optionalTextSchema, textSchema } from '#shared/schemas.ts';
import { GENDERS } from './tables.ts';

export const personSchema = z.object({
  name: textSchema(200),
  birthDate: daySchema.nullable().default(null),
  gender: z.enum(GENDERS).nullable().default(null),
  phone: optionalTextSchema(30),
  email: optionalTextSchema(120),
  nationalId: optionalTextSchema(30),
  address: optionalTextSchema(300),
});

export function addPerson(work: Work, person: z.output<typeof personSchema>): Promise<string> {
  return insertRecord(
    work,
    'people',
    { kind: 'person', label: person.name },
    { ...person, photoFileId: null },
  );
}
