import { z } from 'zod';
import { covers, type Permission } from '#shared/access.ts';
import { schemaOf, type Fields, type ValuesOf } from '#shared/fields.ts';
import { found, refuse } from '#shared/refusal.ts';
import { idSchema, optionalTextSchema, textSchema } from '#shared/schemas.ts';
import { t, type TextKey } from '#shared/texts/index.ts';
import { withPermission } from '../access/scope.ts';
import { audit } from '../audit/audit.ts';
import { assertKnownTokens } from '../documents/wording.ts';
import type { Task } from '../jobs/task.ts';
import { resolvePicks } from '../lookups/resolve-picks.ts';
import { hooksFor } from '../module.ts';
import { read, transact, type Work } from '../work.ts';
import { addressFor, writtenAddress } from './addresses.ts';
import { queueMessages, type Draft } from './queue-messages.ts';
import { assertSetUp } from './settings.ts';
import { smsParts } from './sms-parts.ts';
import { CHANNELS } from './tables.ts';
import { fillFor, MAX_SMS_LENGTH, withUsualTokens, type Recipient } from './templates.ts';

/** People who can be written to at once, such as a programme's students. */
export interface Audience<Parameters extends Fields = Fields, Token extends string = string> {
  name: string;
  title: TextKey;
  permission: Permission;
  parameters: Parameters;
  tokens: readonly Token[];
  /** Within the caller's scope. */
  recipients(work: Work, parameters: ValuesOf<Parameters>): Promise<Recipient<NoInfer<Token>>[]>;
}

declare module '../module.ts' {
  interface Hooks {
    audiences: readonly Audience[];
  }
}

export function defineAudience<const Parameters extends Fields, const Token extends string>(
  audience: Audience<Parameters, Token>,
): Audience {
  return audience as unknown as Audience;
}

export const bulkSchema = z.object({
  /** Made by the sender, so that a repeated request sends nothing twice. */
  id: idSchema,
  audience: z.string(),
  parameters: z.record(z.string(), z.unknown()).default({}),
  channel: z.enum(CHANNELS),
  subject: optionalTextSchema(200),
  body: textSchema(5000),
});

type Bulk = z.output<typeof bulkSchema>;

export interface BulkSummary {
  messages: number;
  /** Those with no address, or with one that cannot be used. */
  unreachable: number;
  /** What an SMS gateway charges for. */
  parts: number;
  sample: Pick<Draft, 'name' | 'address' | 'subject' | 'body'> | null;
}

export const previewBulk: Task<Bulk, BulkSummary> = {
  name: 'messages.preview',
  run: (caller, bulk) => read(caller, async (work) => (await draftBulk(work, bulk)).summary),
};

export const sendInBulk: Task<Bulk, BulkSummary> = {
  name: 'messages.send-in-bulk',
  repeatable: true,
  async run(caller, bulk) {
    const { drafts, summary, audience } = await read(caller, (work) => draftBulk(work, bulk));
    if (drafts.length === 0) throw refuse('messages.nobody');
    await transact(caller, async (work) => {
      const sent = await work.db
        .selectFrom('bulkSendings')
        .select('id')
        .where('id', '=', bulk.id)
        .executeTakeFirst();
      if (sent) return;
      await work.db.insertInto('bulkSendings').values({ id: bulk.id }).execute();
      await queueMessages(work, drafts);
      await audit(work, {
        kind: 'message',
        id: bulk.id,
        label: t(audience.title),
        action: 'sent-in-bulk',
        after: {
          channel: t(`channel.${bulk.channel}`),
          wording: bulk.body,
          messages: drafts.length,
        },
      });
    });
    return summary;
  },
};

async function draftBulk(
  sender: Work,
  bulk: Bulk,
): Promise<{ audience: Audience; drafts: Draft[]; summary: BulkSummary }> {
  const { channel, subject, body } = bulk;
  const audience = found(
    hooksFor(sender.platform, 'audiences')
      .flat()
      .find(({ name }) => name === bulk.audience),
    'audience',
  );
  const work = withPermission(sender, audience.permission);
  await assertSetUp(work, channel, 'channel');
  if (channel === 'email' && !subject) throw refuse('input.required', {}, 'subject');
  if (channel === 'sms' && body.length > MAX_SMS_LENGTH)
    throw refuse('input.too-long', { most: MAX_SMS_LENGTH }, 'body');
  assertKnownTokens(body, withUsualTokens(audience.tokens), 'body');
  assertKnownTokens(subject ?? '', withUsualTokens(audience.tokens), 'subject');

  const { parameters } = audience;
  const chosen = await resolvePicks(work, parameters, schemaOf(parameters).parse(bulk.parameters));
  // A parent of two gets one copy of the same words.
  const distinct = new Map<string, Draft>();
  let unreachable = 0;
  for (const recipient of await audience.recipients(work, chosen)) {
    if (!covers(sender.scope, recipient.campusId)) continue;
    const address = addressFor(
      channel,
      writtenAddress(channel, recipient) ?? '',
      work.formats.country,
    );
    if (!address) {
      unreachable += 1;
      continue;
    }
    const draft: Draft = {
      channel,
      address,
      name: recipient.name,
      campusId: recipient.campusId,
      subject: channel === 'email' ? fillFor(work, subject ?? '', recipient) : null,
      body: fillFor(work, body, recipient),
      purpose: 'bulk',
      aboutId: bulk.id,
      permission: audience.permission,
    };
    distinct.set(JSON.stringify([address, draft.subject, draft.body]), draft);
  }
  const drafts = [...distinct.values()];
  const parts =
    channel === 'sms' ? drafts.reduce((sum, draft) => sum + smsParts(draft.body), 0) : 0;
  return {
    audience,
    drafts,
    summary: { messages: drafts.length, unreachable, parts, sample: drafts[0] ?? null },
  };
}
