import { z } from 'zod';
import { addPerson, personSchema } from '#modules/people/index.ts';
import { openPayer } from '#modules/receivables/index.ts';
import { assertInScope } from '#platform/access/scope.ts';
import { defaultCampusId } from '#platform/institution/campuses.ts';
import { nextNumber } from '#platform/numbering/next-number.ts';
import type { Series } from '#platform/numbering/series.ts';
import { getRecord, insertRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { newId } from '#shared/ids.ts';
import { codeSchema, idSchema } from '#shared/schemas.ts';

export const studentSeries: Series = {
  name: 'student',
  title: 'record.student',
  pattern: '{programme}/{seq:4}/{year}',
  tokens: { programme: 'DICT', campus: 'MAIN' },
  table: 'students',
  shared: true,
};

const optionalId = idSchema.nullable().default(null);

export const admissionSchema = z.object({
  person: personSchema,
  /** Blank takes the next number of the pattern. */
  number: codeSchema(40).nullish(),
  programmeId: idSchema,
  campusId: optionalId,
  intakeId: optionalId,
  yearOfStudy: z.int().min(1).max(10).default(1),
  sponsorTypeId: optionalId,
  sponsorId: optionalId,
});

export async function admitStudent(
  work: Work,
  admission: z.output<typeof admissionSchema>,
): Promise<{ id: string; number: string; payerId: string }> {
  const { person, ...placement } = admission;
  const campus = await getRecord(
    work,
    'campuses',
    placement.campusId ?? (await defaultCampusId(work)),
    'campusId',
  );
  assertInScope(work, campus.id, 'campusId');
  const programme = await getRecord(work, 'programmes', placement.programmeId, 'programmeId');

  const id = newId();
  const number =
    placement.number ??
    (await nextNumber(work, studentSeries, {
      tokens: { programme: programme.code, campus: campus.code },
    }));
  const personId = await addPerson(work, person);
  const payerId = await openPayer(work, {
    number,
    name: person.name,
    kind: 'student',
    detail: programme.name,
    ownerId: id,
    campusId: campus.id,
  });
  await insertRecord(
    work,
    'students',
    { kind: 'student', label: number },
    {
      ...placement,
      id,
      number,
      personId,
      payerId,
      campusId: campus.id,
      status: 'active',
      admittedOn: work.today,
    },
  );
  return { id, number, payerId };
}
