import { z } from 'zod';
import { refuse } from '#shared/refusal.ts';
import { textSchema } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { newId } from '#shared/ids.ts';
import { audit } from '../audit/audit.ts';
import { read, transact, type Caller } from '../work.ts';
import { addressFor } from './addresses.ts';
import { openCarrier } from './open-carrier.ts';
import { resumeChannel } from './pauses.ts';
import { assertSetUp } from './settings.ts';
import { CHANNELS } from './tables.ts';

export const testSchema = z.object({ channel: z.enum(CHANNELS), address: textSchema(200) });

/** Sends one message past the outbox, so that the admin sees the carrier's answer at once. */
export async function sendTest(
  caller: Caller,
  { channel, address: written }: z.output<typeof testSchema>,
): Promise<void> {
  const id = newId();
  const { carrier, message } = await read(caller, async (work) => {
    await assertSetUp(work, channel, 'channel');
    const address = addressFor(channel, written, work.formats.country);
    if (!address) throw refuse(`messages.not-address.${channel}`, { value: written }, 'address');
    const body = t('messages.test-text', { institution: work.institution.name });
    return {
      carrier: await openCarrier(work, channel),
      message: { id, address, body, name: '', subject: t('messages.test-subject') },
    };
  });
  const handover = await carrier.send(message).finally(() => carrier.close());
  if (handover.outcome !== 'accepted')
    throw refuse('messages.test-failed', { problem: handover.problem });
  await transact(caller, async (work) => {
    await resumeChannel(work, channel);
    await audit(work, { kind: 'message', id, label: message.address, action: 'test-sent' });
  });
}
