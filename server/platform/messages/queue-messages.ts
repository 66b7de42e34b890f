import { newId } from '#shared/ids.ts';
import { t } from '#shared/texts/index.ts';
import { insertRows } from '../database/queries.ts';
import type { RowOf } from '../records.ts';
import type { Work } from '../work.ts';
import { addressFor } from './addresses.ts';

export type Message = RowOf<'messages'>;
export type Draft = Pick<
  Message,
  | 'channel'
  | 'address'
  | 'name'
  | 'subject'
  | 'body'
  | 'purpose'
  | 'aboutId'
  | 'permission'
  | 'campusId'
>;

/**
 * Puts messages in the outbox, in the transaction of what they tell of. It refuses nothing: a bad
 * address must not undo a receipt, so its message is stored as failed.
 */
export async function queueMessages(work: Work, drafts: readonly Draft[]): Promise<Message[]> {
  const messages = drafts.map((draft): Message => {
    const address = addressFor(draft.channel, draft.address, work.formats.country);
    const written = cut(draft.address, 200);
    return {
      ...draft,
      id: newId(),
      address: address ?? written,
      name: cut(draft.name, 200),
      subject: draft.subject && cut(draft.subject.replace(/\s+/g, ' '), 300),
      status: address ? 'queued' : 'failed',
      problem: address ? null : t(`messages.not-address.${draft.channel}`, { value: written }),
      priority: draft.purpose === 'bulk' ? 1 : 0,
      attempts: 0,
      queuedAt: work.now,
      queuedBy: work.actor.name,
      nextAttemptAt: work.now,
      sentAt: null,
      gatewayId: null,
    };
  });
  await insertRows(work.db, 'messages', messages);
  return messages;
}

/** Text from outside, fit for a column of that length. */
export function cut(text: string, length: number): string {
  return text.replaceAll('\0', '').slice(0, length).toWellFormed();
}
