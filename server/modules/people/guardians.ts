import { z } from 'zod';
import { getRecord, insertRecord, updateRecord, type RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { found } from '#shared/refusal.ts';
import { optionalTextSchema, textSchema } from '#shared/schemas.ts';
import { emailSchema } from './save-person.ts';

export const guardianSchema = z.object({
  name: textSchema(200),
  relationship: optionalTextSchema(40),
  phone: optionalTextSchema(30),
  email: emailSchema,
});

type Guardian = z.output<typeof guardianSchema>;

export function guardiansOf(work: Work, personId: string): Promise<RowOf<'guardians'>[]> {
  return work.db
    .selectFrom('guardians')
    .selectAll()
    .where('personId', '=', personId)
    .where('active', '=', 1)
    .orderBy('name')
    .execute();
}

export function addGuardian(work: Work, personId: string, guardian: Guardian): Promise<string> {
  const subject = { kind: 'guardian', label: guardian.name };
  return insertRecord(work, 'guardians', subject, { ...guardian, personId, active: 1 });
}

async function guardianOf(work: Work, personId: string, id: string): Promise<Guardian> {
  const guardian = await getRecord(work, 'guardians', id);
  return found(guardian.personId === personId ? guardian : undefined);
}

export async function editGuardian(
  work: Work,
  personId: string,
  existing: { id: string; version: number },
  guardian: Guardian,
): Promise<void> {
  await guardianOf(work, personId, existing.id);
  const target = { ...existing, kind: 'guardian', label: guardian.name };
  await updateRecord(work, 'guardians', target, guardian);
}

/** The row stays, so that the history can still show it. */
export async function removeGuardian(work: Work, personId: string, id: string): Promise<void> {
  const { name } = await guardianOf(work, personId, id);
  const target = { id, kind: 'guardian', label: name, action: 'guardian-removed' };
  await updateRecord(work, 'guardians', target, { active: 0 });
}
