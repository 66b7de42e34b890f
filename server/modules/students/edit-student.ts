import { z } from 'zod';
import {
  addGuardian,
  editGuardian,
  editPerson,
  guardianSchema,
  personSchema,
} from '#modules/people/index.ts';
import { updateRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { idSchema, textSchema, versionSchema } from '#shared/schemas.ts';
import { assertNotEnrolled, checkPlacement, placementSchema } from './placement.ts';
import { lockStudent } from './student-facts.ts';
import { refreshPayers } from './student-payers.ts';
import { STATUSES } from './tables.ts';

export const studentEditSchema = placementSchema.extend({
  id: idSchema,
  version: versionSchema,
  person: personSchema,
  personVersion: versionSchema,
});

/** The number never changes: it is on receipts, and its series must have no gap. */
export async function editStudent(
  work: Work,
  edit: z.output<typeof studentEditSchema>,
): Promise<void> {
  const student = await lockStudent(work, edit.id);
  const { id, personId, number } = student;
  const { values } = await checkPlacement(work, edit, student);
  if (student.status === 'active')
    await assertNotEnrolled(work, { id, personId, programmeId: values.programmeId });

  await editPerson(work, { id: personId, version: edit.personVersion }, edit.person);
  await updateRecord(
    work,
    'students',
    { kind: 'student', label: number, id, version: edit.version },
    values,
  );
  if (values.programmeId !== student.programmeId || values.campusId !== student.campusId)
    await refreshPayers(work, 'id', id);
}

export const statusSchema = z.object({
  id: idSchema,
  status: z.enum(STATUSES),
  reason: textSchema(200),
});

/** One who has left is no longer invoiced. Her account stays open, so that she can pay what she owes. */
export async function setStatus(
  work: Work,
  { id, status, reason }: z.output<typeof statusSchema>,
): Promise<void> {
  const student = await lockStudent(work, id);
  if (student.status === status) return;
  const left = status === 'left';
  if (!left) await assertNotEnrolled(work, student);
  await updateRecord(
    work,
    'students',
    { kind: 'student', label: student.number, id, action: left ? 'left' : 'returned' },
    { status, reason, leftOn: left ? work.today : null },
  );
}

export const studentGuardianSchema = z.object({
  id: idSchema,
  existing: z.object({ id: idSchema, version: versionSchema }).optional(),
  guardian: guardianSchema,
});

export async function saveGuardian(
  work: Work,
  { id, existing, guardian }: z.output<typeof studentGuardianSchema>,
): Promise<void> {
  const { personId } = await lockStudent(work, id);
  if (existing) await editGuardian(work, personId, existing, guardian);
  else await addGuardian(work, personId, guardian);
}
