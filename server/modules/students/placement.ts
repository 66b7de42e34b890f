import { z } from 'zod';
import { assertInScope } from '#platform/access/scope.ts';
import { defaultCampusId } from '#platform/institution/campuses.ts';
import { getRecord, lockRecord, type RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { daysBetween } from '#shared/dates.ts';
import { refuse } from '#shared/refusal.ts';
import { idSchema } from '#shared/schemas.ts';

export const MAX_YEAR_OF_STUDY = 10;

const optionalId = idSchema.nullable().default(null);

/** What a student studies, where, since when, and who pays. */
export const placementSchema = z.object({
  programmeId: idSchema,
  campusId: optionalId,
  intakeId: optionalId,
  yearOfStudy: z.int().min(1).max(MAX_YEAR_OF_STUDY).default(1),
  sponsorTypeId: optionalId,
  sponsorId: optionalId,
});

export type Placement = z.output<typeof placementSchema>;

export interface CheckedPlacement {
  values: Placement & { campusId: string };
  campus: RowOf<'campuses'>;
  programme: RowOf<'programmes'>;
}

const OPTIONAL_LISTS = [
  ['intakeId', 'intakes'],
  ['sponsorTypeId', 'sponsorTypes'],
  ['sponsorId', 'sponsors'],
] as const;

/** A student may keep what was retired after she got it, which is what `before` holds. */
export async function checkPlacement(
  work: Work,
  given: Placement,
  before?: Placement,
): Promise<CheckedPlacement> {
  const { programmeId, intakeId, yearOfStudy, sponsorTypeId, sponsorId } = given;
  const campusId = given.campusId ?? before?.campusId ?? (await defaultCampusId(work));
  const values = { programmeId, campusId, intakeId, yearOfStudy, sponsorTypeId, sponsorId };

  function assertInUse(item: { name: string; active: number }, field: keyof Placement): void {
    if (!item.active && values[field] !== before?.[field])
      throw refuse('students.retired', { name: item.name }, field);
  }

  assertInScope(work, campusId, 'campusId');
  const campus = await getRecord(work, 'campuses', campusId, 'campusId');
  assertInUse(campus, 'campusId');
  const programme = await getRecord(work, 'programmes', programmeId, 'programmeId');
  assertInUse(programme, 'programmeId');
  for (const [field, table] of OPTIONAL_LISTS) {
    const id = values[field];
    if (id) assertInUse(await getRecord(work, table, id, field), field);
  }
  const unchanged = programmeId === before?.programmeId && yearOfStudy === before.yearOfStudy;
  if (!unchanged && programme.years && yearOfStudy > programme.years) {
    const length = { name: programme.name, count: programme.years };
    throw refuse('students.year-too-high', length, 'yearOfStudy');
  }
  return { values, campus, programme };
}

/** What the admission screen opens with: the clerk's campus, and the intake nearest to today. */
export async function usualPlacement(
  work: Work,
): Promise<{ campusId: string; intakeId: string | null }> {
  const intakes = await work.db
    .selectFrom('intakes')
    .select(['id', 'startsOn'])
    .where('active', '=', 1)
    .orderBy('code')
    .execute();
  const away = (day: string): number => Math.abs(daysBetween(work.today, day));
  const [nearest] = intakes.toSorted((one, other) => away(one.startsOn) - away(other.startsOn));
  return { campusId: await defaultCampusId(work), intakeId: nearest?.id ?? null };
}

/** Refuses a person's second active record in one programme. It locks her, so that two cannot race. */
export async function assertNotEnrolled(
  work: Work,
  student: { id?: string; personId: string; programmeId: string },
): Promise<void> {
  await lockRecord(work, 'people', student.personId);
  const enrolled = await work.db
    .selectFrom('students')
    .select('id')
    .where('personId', '=', student.personId)
    .where('programmeId', '=', student.programmeId)
    .where('status', '=', 'active')
    .execute();
  if (enrolled.some(({ id }) => id !== student.id))
    throw refuse('students.already-enrolled', {}, 'programmeId');
}
