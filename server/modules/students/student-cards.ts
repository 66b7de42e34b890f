import {
  cardsPdf,
  findCard,
  issueCard,
  linkCard,
  setCardBlocked,
  type Card,
  type CardFace,
} from '#modules/people/index.ts';
import { assertInScope } from '#platform/access/scope.ts';
import { getRecord, findRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { found, refuse } from '#shared/refusal.ts';
import type { FileContent } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { lockStudent, reachStudent, type StudentFacts } from './student-facts.ts';

async function activeHolder(work: Work, id: string): Promise<Pick<Card, 'personId' | 'holderId'>> {
  const { personId, status, name } = await lockStudent(work, id);
  if (status !== 'active') throw refuse('students.has-left', { name });
  return { personId, holderId: id };
}

/** Returns the id of her printed card, which is new unless she has one in use. */
export async function issueStudentCard(work: Work, { id }: { id: string }): Promise<string> {
  return (await issueCard(work, await activeHolder(work, id))).id;
}

export async function linkStudentCard(
  work: Work,
  { id, read }: { id: string; read: string },
): Promise<string> {
  return (await linkCard(work, await activeHolder(work, id), read)).id;
}

/** A card and its student, if she is on one of the caller's campuses. */
export async function reachCard(
  work: Work,
  id: string,
): Promise<{ card: Card; student: StudentFacts }> {
  const card = await getRecord(work, 'cards', id);
  return { card, student: await reachStudent(work, card.holderId) };
}

/** Blocks a printed card and returns the id of the one that takes its place. */
export async function replaceCard(
  work: Work,
  { id, reason }: { id: string; reason: string },
): Promise<string> {
  const { student } = await reachCard(work, id);
  await setCardBlocked(work, { id, blocked: true, reason });
  return issueStudentCard(work, student);
}

export function faceOf(student: StudentFacts, { serial, issuedOn }: Card): CardFace {
  const { name, number, programme, campus, photoFileId } = student;
  const role = t('students.card-role');
  return { role, name, number, photoFileId, serial, issuedOn, details: [programme, campus] };
}

export async function studentCardPdf(work: Work, { id }: { id: string }): Promise<FileContent> {
  const { card, student } = await reachCard(work, id);
  if (card.blockedOn) throw refuse('people.card-blocked', { serial: card.serial });
  const face = faceOf(student, found(card.kind === 'printed' ? card : undefined));
  return cardsPdf(work, `${t('students.id-card')} ${student.number}`, [face]);
}

/** The student behind a card, or behind the number on an admission letter. */
export async function findByScan(
  work: Work,
  { read }: { read: string },
): Promise<{ id: string; blockedSerial: string | null }> {
  const card = await findCard(work, read);
  const student = card
    ? await findRecord(work, 'students', card.holderId)
    : await work.db
        .selectFrom('students')
        .selectAll()
        .where('number', '=', read.toUpperCase())
        .executeTakeFirst();
  if (!student) throw refuse('students.unknown-scan');
  assertInScope(work, student.campusId);
  return { id: student.id, blockedSerial: card?.blockedOn ? card.serial : null };
}
