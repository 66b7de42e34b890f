import { randomInt } from 'node:crypto';
import { z } from 'zod';
import { DAY_MILLISECONDS, type Instant } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import { codeSchema, idSchema, textSchema } from '#shared/schemas.ts';
import { keyOf } from '#shared/search-words.ts';
import { CODE_ALPHABET, CODE_SECRET_LENGTH, enrolmentCodeOf } from '#shared/server-proof.ts';
import { hashOf } from '#shared/signing.ts';
import type { Workstation } from '#shared/workstation.ts';
import { assertInScope } from '../access/scope.ts';
import { audit } from '../audit/audit.ts';
import { defaultCampusId } from '../institution/campuses.ts';
import { assertUnique, findRecord, getRecord, insertRecord, lockRow } from '../records.ts';
import type { Work } from '../work.ts';
import { certify } from './certificate.ts';

export const invitationSchema = z.object({
  code: codeSchema(8).regex(/^[A-Z0-9]*$/, 'workstation.code-characters'),
  name: textSchema(200),
  campusId: idSchema,
});

/** Makes a code that enrols one workstation, once, within a day. It replaces any unused one. */
export async function inviteWorkstation(
  work: Work,
  input: z.output<typeof invitationSchema>,
): Promise<{ enrolmentCode: string; expiresAt: Instant }> {
  assertInScope(
    work,
    (await getRecord(work, 'campuses', input.campusId, 'campusId')).id,
    'campusId',
  );
  await assertUnique(work, 'workstations', 'code', input.code);
  const secret = Array.from(
    { length: CODE_SECRET_LENGTH },
    () => CODE_ALPHABET[randomInt(CODE_ALPHABET.length)],
  ).join('');
  const enrolmentCode = enrolmentCodeOf(secret, work.platform.signer.publicKey);
  const expiresAt = new Date(Date.parse(work.now) + DAY_MILLISECONDS).toISOString();
  const id = newId();
  await work.db.deleteFrom('enrolmentCodes').where('workstationCode', '=', input.code).execute();
  await work.db
    .insertInto('enrolmentCodes')
    .values({
      id,
      codeHash: hashOf(keyOf(enrolmentCode)),
      workstationCode: input.code,
      name: input.name,
      campusId: input.campusId,
      expiresAt,
      workstationId: null,
    })
    .execute();
  await audit(work, {
    kind: 'workstation',
    id,
    label: input.code,
    action: 'invited',
    after: input,
  });
  return { enrolmentCode, expiresAt };
}

export const enrolmentSchema = z.object({
  enrolmentCode: z.string().max(40),
  publicKey: z.base64url().length(43),
});

export interface Enrolment {
  workstation: Workstation;
  certificate: string;
}

/** The same key may present a used code again, since the first reply may have been lost. */
export async function enrolWorkstation(
  work: Work,
  input: z.output<typeof enrolmentSchema>,
): Promise<Enrolment> {
  const wrongCode = refuse('workstation.wrong-code', {}, 'enrolmentCode');
  const match = await work.db
    .selectFrom('enrolmentCodes')
    .select('id')
    .where('codeHash', '=', hashOf(keyOf(input.enrolmentCode)))
    .where('expiresAt', '>', work.now)
    .executeTakeFirst();
  if (!match) throw wrongCode;
  await lockRow(work, 'enrolmentCodes', match.id, 'name');
  const invitation = await getRecord(work, 'enrolmentCodes', match.id);

  const id = invitation.workstationId ?? newId();
  if (!invitation.workstationId) {
    await work.db
      .updateTable('enrolmentCodes')
      .set({ workstationId: id })
      .where('id', '=', invitation.id)
      .execute();
    await registerWorkstation(work, {
      id,
      code: invitation.workstationCode,
      name: invitation.name,
      campusId: invitation.campusId,
      publicKey: input.publicKey,
      enrolledAt: work.now,
    });
  }
  const { version: _, ...workstation } = await getRecord(work, 'workstations', id);
  if (workstation.publicKey !== input.publicKey || (await findRecord(work, 'revocations', id)))
    throw wrongCode;
  return { workstation, certificate: certify(work.platform, workstation) };
}

/** Also brings back a certified workstation that a restored database does not know. */
export async function registerWorkstation(work: Work, workstation: Workstation): Promise<void> {
  if (await findRecord(work, 'workstations', workstation.id)) return;
  await assertUnique(work, 'workstations', 'code', workstation.code);
  const campusId =
    (await findRecord(work, 'campuses', workstation.campusId))?.id ?? (await defaultCampusId(work));
  await insertRecord(
    work,
    'workstations',
    { kind: 'workstation', label: workstation.code },
    { ...workstation, campusId },
  );
}
