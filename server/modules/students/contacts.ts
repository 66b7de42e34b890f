import { sql, type Expression, type SqlBool } from 'kysely';
import { selectByKeys } from '#platform/database/queries.ts';
import type { Contact } from '#platform/messages/addresses.ts';
import { defineAudience } from '#platform/messages/send-in-bulk.ts';
import { when } from '#platform/reports/report.ts';
import type { Work } from '#platform/work.ts';
import type { ValuesOf } from '#shared/fields.ts';
import { isSelected, selection } from './selection.ts';

/** A student's own phone and email or, where she has none, a guardian's. A sponsor's own. */
export async function contactsOfPayers(
  work: Work,
  payerIds: readonly string[],
): Promise<(Contact & { payerId: string })[]> {
  const students = await selectByKeys(payerIds, (ids) =>
    work.db
      .selectFrom('students')
      .innerJoin('people', 'people.id', 'students.personId')
      .leftJoin('guardians', (join) =>
        join.onRef('guardians.personId', '=', 'people.id').on('guardians.active', '=', 1),
      )
      .select(['students.payerId', 'people.email', 'people.phone'])
      .select(['guardians.email as guardianEmail', 'guardians.phone as guardianPhone'])
      .where('students.payerId', 'in', ids)
      .orderBy('guardians.id')
      .execute(),
  );
  const contacts = new Map<string, Contact & { payerId: string }>();
  for (const { payerId, email, phone, guardianEmail, guardianPhone } of students) {
    const known = contacts.get(payerId) ?? { email, phone };
    contacts.set(payerId, {
      payerId,
      email: known.email ?? guardianEmail,
      phone: known.phone ?? guardianPhone,
    });
  }
  const sponsors = await selectByKeys(
    payerIds.filter((id) => !contacts.has(id)),
    (ids) =>
      work.db
        .selectFrom('sponsorAccounts')
        .innerJoin('sponsors', 'sponsors.id', 'sponsorAccounts.sponsorId')
        .select(['sponsorAccounts.payerId', 'sponsors.email', 'sponsors.phone'])
        .where('sponsorAccounts.payerId', 'in', ids)
        .execute(),
  );
  return [...contacts.values(), ...sponsors];
}

const parameters = {
  programme: { type: 'pick', label: 'record.programme', lookup: 'programmes' },
  ...selection,
} as const;

function isAddressed(work: Work, chosen: ValuesOf<typeof parameters>): Expression<SqlBool> {
  const programme = when(chosen.programme, 'students.programmeId');
  return sql`(${when('active', 'students.status')} and ${isSelected(work, chosen)} and ${programme})`;
}

export const studentsAudience = defineAudience({
  name: 'students',
  title: 'students.list',
  permission: 'students.view',
  parameters,
  tokens: ['number', 'programme'],
  async recipients(work, chosen) {
    const rows = await work.db
      .selectFrom('students')
      .innerJoin('people', 'people.id', 'students.personId')
      .innerJoin('programmes', 'programmes.id', 'students.programmeId')
      .select(['people.name', 'people.email', 'people.phone', 'students.campusId'])
      .select(['students.number', 'programmes.name as programme'])
      .where(isAddressed(work, chosen))
      .orderBy('students.number')
      .execute();
    return rows.map(({ number, programme, ...recipient }) => ({
      ...recipient,
      values: { number, programme },
    }));
  },
});

export const guardiansAudience = defineAudience({
  name: 'guardians',
  title: 'messages.guardians',
  permission: 'students.view',
  parameters,
  tokens: ['student', 'number'],
  async recipients(work, chosen) {
    const rows = await work.db
      .selectFrom('students')
      .innerJoin('people', 'people.id', 'students.personId')
      .innerJoin('guardians', 'guardians.personId', 'people.id')
      .select(['guardians.name', 'guardians.email', 'guardians.phone', 'students.campusId'])
      .select(['students.number', 'people.name as student'])
      .where('guardians.active', '=', 1)
      .where(isAddressed(work, chosen))
      .orderBy('students.number')
      .execute();
    return rows.map(({ number, student, ...recipient }) => ({
      ...recipient,
      values: { number, student },
    }));
  },
});
