import { z } from 'zod';
import { findLookAlikes, keysOf, type Identity, type Likeness } from '#modules/people/index.ts';
import { getRecord, type RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { covers } from '#shared/access.ts';
import { refuse } from '#shared/refusal.ts';
import { cleanText, daySchema, optionalTextSchema } from '#shared/schemas.ts';
import { selectStudents, type StudentFacts } from './student-facts.ts';

export const identitySchema = z.object({
  name: z.string().max(200).overwrite(cleanText),
  birthDate: daySchema.nullable().default(null),
  phone: optionalTextSchema(30),
  nationalId: optionalTextSchema(30),
});

/** Of a person whose records are all on other campuses, a clerk learns only which campuses. */
export interface Duplicate {
  likeness: Likeness;
  /** Null unless this clerk may admit her again. */
  person: { id: string; name: string } | null;
  records: Pick<StudentFacts, 'id' | 'number' | 'programme' | 'status'>[];
  otherCampuses: string[];
}

function recordsOf(work: Work, personId: string): Promise<StudentFacts[]> {
  return selectStudents(work).where('personId', '=', personId).orderBy('number').execute();
}

/** Admitting someone opens her details to the clerk, who must see them already or hold her ID. */
function mayAdmitAgain(
  work: Work,
  person: Identity,
  records: StudentFacts[],
  typed: Identity,
): boolean {
  if (work.scope === 'all' || records.some(({ campusId }) => covers(work.scope, campusId)))
    return true;
  const [known, shown] = [keysOf(person), keysOf(typed)];
  return (
    known.nationalId !== null && known.nationalId === shown.nationalId && known.name === shown.name
  );
}

export async function findDuplicates(work: Work, typed: Identity): Promise<Duplicate[]> {
  const duplicates: Duplicate[] = [];
  for (const { personId, likeness } of await findLookAlikes(work, typed)) {
    const person = await getRecord(work, 'people', personId);
    const records = await recordsOf(work, personId);
    const here = records.filter(({ campusId }) => covers(work.scope, campusId));
    const elsewhere = records.filter((record) => !here.includes(record));
    duplicates.push({
      likeness,
      person: mayAdmitAgain(work, person, records, typed)
        ? { id: personId, name: person.name }
        : null,
      records: here.map(({ id, number, programme, status }) => ({ id, number, programme, status })),
      otherCampuses: [...new Set(elsewhere.map(({ campus }) => campus))],
    });
  }
  return duplicates;
}

export async function reachKnownPerson(
  work: Work,
  id: string,
  typed: Identity,
): Promise<RowOf<'people'>> {
  const person = await getRecord(work, 'people', id);
  if (!mayAdmitAgain(work, person, await recordsOf(work, id), typed))
    throw refuse('students.known-elsewhere');
  return person;
}
