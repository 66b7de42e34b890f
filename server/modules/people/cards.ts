import { randomInt } from 'node:crypto';
import { audit } from '#platform/audit/audit.ts';
import { hooksFor } from '#platform/module.ts';
import {
  getRecord,
  insertRecord,
  lockRecord,
  updateRecord,
  type RowOf,
} from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { refuse } from '#shared/refusal.ts';
import { holdsCardNumber, scanOf } from '#shared/scans.ts';
import { keyOf } from '#shared/search-words.ts';

export type Card = RowOf<'cards'>;
export type CardHolder = Pick<Card, 'personId' | 'holderId'>;

declare module '#platform/module.ts' {
  interface Hooks {
    /** Tells whoever accepts cards, such as the tills. A refusal undoes the change. */
    cardChanged(work: Work, card: Card, change: 'added' | 'changed' | 'removed'): Promise<void>;
  }
}

/** No vowels, so that a serial spells nothing, and no 0 or 1, so that it can be read aloud. */
const SERIAL_CHARACTERS = '23456789BCDFGHJKMNPQRSTVWXZ';
const SERIAL_LENGTH = 8;
const MIN_LINKED_LENGTH = 4;
const MAX_LINKED_LENGTH = 32;

function serialOf(scanned: string): string {
  return keyOf(scanned).toUpperCase();
}

/** Random, so that nobody can print a neighbour's card. Its letters set it apart from a bank card. */
function newSerial(): string {
  const character = (): string => SERIAL_CHARACTERS.charAt(randomInt(SERIAL_CHARACTERS.length));
  return `ID${Array.from({ length: SERIAL_LENGTH }, character).join('')}`;
}

export function findCard(work: Work, scanned: string): Promise<Card | undefined> {
  return work.db
    .selectFrom('cards')
    .selectAll()
    .where('serial', '=', serialOf(scanned))
    .executeTakeFirst();
}

export function cardsOf(work: Work, holderId: string): Promise<Card[]> {
  return work.db
    .selectFrom('cards')
    .selectAll()
    .where('holderId', '=', holderId)
    .orderBy('id', 'desc')
    .execute();
}

/** Locks the person, since a holder has only one printed card in use. */
async function printedCardInUse(work: Work, holder: CardHolder): Promise<Card | undefined> {
  await lockRecord(work, 'people', holder.personId);
  const cards = await cardsOf(work, holder.holderId);
  return cards.find(({ kind, blockedOn }) => kind === 'printed' && !blockedOn);
}

async function tell(
  work: Work,
  card: Card,
  change: 'added' | 'changed' | 'removed',
): Promise<void> {
  for (const hook of hooksFor(work.platform, 'cardChanged')) await hook(work, card, change);
}

async function addCard(
  work: Work,
  card: CardHolder & Pick<Card, 'kind' | 'serial'>,
): Promise<Card> {
  const values = { ...card, issuedOn: work.today, blockedOn: null, reason: null };
  const id = await insertRecord(work, 'cards', { kind: 'card', label: card.serial }, values);
  const added = { ...values, id, version: 1 };
  await tell(work, added, 'added');
  return added;
}

/** The holder's printed card, which is a new one when she has none in use. */
export async function issueCard(work: Work, holder: CardHolder): Promise<Card> {
  const inUse = await printedCardInUse(work, holder);
  if (inUse) return inUse;
  let serial = newSerial();
  while (await findCard(work, serial)) serial = newSerial();
  return addCard(work, { ...holder, kind: 'printed', serial });
}

/** Takes what an RFID or stripe reader sent. No refusal repeats it, for it may be a bank card's. */
export async function linkCard(work: Work, holder: CardHolder, read: string): Promise<Card> {
  const scan = scanOf(read, 'card');
  if (scan?.kind === 'bank-card' || holdsCardNumber(read) || holdsCardNumber(keyOf(read)))
    throw refuse('people.bank-card', {}, 'read');
  const serial = serialOf(scan?.text ?? '');
  if (serial.length < MIN_LINKED_LENGTH || serial.length > MAX_LINKED_LENGTH) {
    const lengths = { least: MIN_LINKED_LENGTH, most: MAX_LINKED_LENGTH };
    throw refuse('people.not-a-card', lengths, 'read');
  }
  const known = await findCard(work, serial);
  if (known?.blockedOn) throw refuse('people.card-blocked', { serial }, 'read');
  if (known && known.holderId !== holder.holderId)
    throw refuse('people.card-taken', { serial }, 'read');
  return known ?? addCard(work, { ...holder, kind: 'linked', serial });
}

export async function setCardBlocked(
  work: Work,
  { id, blocked, reason }: { id: string; blocked: boolean; reason: string },
): Promise<void> {
  const inUse = await printedCardInUse(work, await getRecord(work, 'cards', id));
  const card = await getRecord(work, 'cards', id);
  if (blocked === (card.blockedOn !== null)) return;
  if (!blocked && card.kind === 'printed' && inUse)
    throw refuse('people.card-replaced', { serial: inUse.serial });

  const changes = { blockedOn: blocked ? work.today : null, reason };
  const action = blocked ? 'card-blocked' : 'card-unblocked';
  await updateRecord(work, 'cards', { kind: 'card', label: card.serial, id, action }, changes);
  await tell(work, { ...card, ...changes }, 'changed');
}

/** Frees an RFID or magnetic card that was handed back, or linked to the wrong person. */
export async function unlinkCard(work: Work, id: string): Promise<void> {
  await lockRecord(work, 'people', (await getRecord(work, 'cards', id)).personId);
  const card = await getRecord(work, 'cards', id);
  const { serial, issuedOn } = card;
  if (card.kind === 'printed') throw refuse('people.printed-card-stays', { serial });
  if (card.blockedOn) throw refuse('people.card-blocked', { serial });
  await work.db.deleteFrom('cards').where('id', '=', id).execute();
  await audit(work, {
    kind: 'card',
    label: serial,
    id: card.personId,
    action: 'card-unlinked',
    before: { serial, issuedOn },
  });
  await tell(work, card, 'removed');
}
