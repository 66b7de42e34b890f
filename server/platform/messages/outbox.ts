import { sql, type Expression, type SqlBool } from 'kysely';
import { z } from 'zod';
import { scopeOf, type Permission } from '#shared/access.ts';
import { addDays, type Instant } from '#shared/dates.ts';
import { found, refuse } from '#shared/refusal.ts';
import { idSchema } from '#shared/schemas.ts';
import { inScope } from '../access/scope.ts';
import { audit } from '../audit/audit.ts';
import { countRows, NEVER } from '../database/queries.ts';
import { defineReport, when } from '../reports/report.ts';
import type { Work } from '../work.ts';
import { addressFor } from './addresses.ts';
import type { Message } from './queue-messages.ts';
import { isSetUp } from './settings.ts';
import { CHANNELS, STATUSES, type Channel } from './tables.ts';

/** A message shows a record, so its reader needs the right to that record, on its campus. */
function isVisible(work: Work): Expression<SqlBool> {
  const { grants } = work.actor;
  const held = Object.keys(grants) as Permission[];
  const everywhere = held.filter((permission) => grants[permission] === 'all');
  const conditions = [
    everywhere.length > 0 ? sql`permission in (${sql.join(everywhere)})` : NEVER,
    ...held
      .filter((permission) => grants[permission] !== 'all')
      .map(
        (permission) =>
          sql`(permission = ${permission} and ${inScope({ ...work, scope: scopeOf(grants, permission) ?? [] }, 'campusId')})`,
      ),
  ];
  return sql`(${inScope(work, 'campusId')} and (${sql.join(conditions, sql` or `)}))`;
}

export const outboxReport = defineReport({
  name: 'outbox',
  title: 'messages.outbox',
  permission: 'messages.view',
  empty: 'messages.none',
  parameters: {
    channel: { type: 'choice', label: 'field.channel', choices: CHANNELS, labelPrefix: 'channel.' },
    status: {
      type: 'choice',
      label: 'field.status',
      choices: STATUSES,
      labelPrefix: 'message-status.',
    },
    from: { type: 'day', label: 'field.from' },
    to: { type: 'day', label: 'field.to' },
  },
  columns: {
    queuedAt: { label: 'field.time', type: 'instant' },
    channel: { label: 'field.channel', type: 'choice', labelPrefix: 'channel.', width: 78 },
    purpose: { label: 'field.kind', type: 'choice', labelPrefix: 'message-purpose.', width: 116 },
    name: { label: 'field.name', type: 'text', grow: 2 },
    address: { label: 'field.to', type: 'text', grow: 2 },
    status: { label: 'field.status', type: 'choice', labelPrefix: 'message-status.', width: 92 },
    problem: { label: 'messages.problem', type: 'text', grow: 3 },
  },
  order: ['-queuedAt', '-id'],
  query: (work, { channel, status, from, to }) =>
    work.db
      .selectFrom('messages')
      .select(['id', 'queuedAt', 'channel', 'purpose', 'name', 'address', 'status', 'problem'])
      .where(isVisible(work))
      .where(when(channel, 'channel'))
      .where(when(status, 'status'))
      .where(when(from && work.formats.startOf(from), 'queuedAt', '>='))
      .$if(to !== null, (rows) =>
        rows.where('queuedAt', '<', work.formats.startOf(addDays(to ?? work.today, 1))),
      ),
});

export async function reachMessage(work: Work, { id }: { id: string }): Promise<Message> {
  return found(
    await work.db
      .selectFrom('messages')
      .selectAll()
      .where('id', '=', id)
      .where(isVisible(work))
      .executeTakeFirst(),
  );
}

export interface ChannelState {
  channel: Channel;
  setUp: boolean;
  waiting: number;
  pause: { problem: string; resumesAt: Instant } | null;
}

export async function channelStates(work: Work): Promise<ChannelState[]> {
  const pauses = await work.db.selectFrom('pausedChannels').selectAll().execute();
  const counts = await work.db
    .selectFrom('messages')
    .select(['channel', countRows().as('waiting')])
    .where('status', '=', 'queued')
    .where(isVisible(work))
    .groupBy('channel')
    .execute();
  return Promise.all(
    CHANNELS.map(async (channel) => ({
      channel,
      setUp: await isSetUp(work, channel),
      waiting: counts.find((count) => count.channel === channel)?.waiting ?? 0,
      pause: pauses.find((pause) => pause.channel === channel) ?? null,
    })),
  );
}

/** With `whole`, it applies to every message of the same bulk sending. */
export const selectionSchema = z.object({ id: idSchema, whole: z.boolean().default(false) });

type Selection = z.output<typeof selectionSchema>;

function isSelected(work: Work, message: Message, whole: boolean): Expression<SqlBool> {
  return whole && message.purpose === 'bulk'
    ? sql`(${when(message.aboutId, 'aboutId')} and ${isVisible(work)})`
    : when(message.id, 'id');
}

/** Queues failed or cancelled messages again, and returns how many. */
export async function retryMessages(work: Work, { id, whole }: Selection): Promise<number> {
  const message = await reachMessage(work, { id });
  if (!addressFor(message.channel, message.address, work.formats.country))
    throw refuse('messages.correct-address', { value: message.address });
  const { numUpdatedRows } = await work.db
    .updateTable('messages')
    .set({ status: 'queued', problem: null, queuedAt: work.now, nextAttemptAt: work.now })
    .where(isSelected(work, message, whole))
    .where('status', 'in', ['failed', 'cancelled'])
    .executeTakeFirstOrThrow();
  return audited(work, message, 'queued-again', Number(numUpdatedRows));
}

export async function cancelMessages(work: Work, { id, whole }: Selection): Promise<number> {
  const message = await reachMessage(work, { id });
  const { numUpdatedRows } = await work.db
    .updateTable('messages')
    .set({ status: 'cancelled' })
    .where(isSelected(work, message, whole))
    .where('status', '=', 'queued')
    .executeTakeFirstOrThrow();
  return audited(work, message, 'cancelled', Number(numUpdatedRows));
}

async function audited(
  work: Work,
  { id, address }: Message,
  action: string,
  messages: number,
): Promise<number> {
  if (messages > 0)
    await audit(work, { kind: 'message', id, label: address, action, after: { messages } });
  return messages;
}
