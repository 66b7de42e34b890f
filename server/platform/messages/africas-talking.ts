import { z } from 'zod';
import { jsonIn } from '#shared/json.ts';
import { t } from '#shared/texts/index.ts';
import { askGateway, gatewaySaid } from './ask-gateway.ts';
import type { Carrier, Handover } from './carrier.ts';
import type { SmsSettings } from './settings.ts';

const LIVE = 'https://api.africastalking.com/version1/messaging';
const SANDBOX = 'https://api.sandbox.africastalking.com/version1/messaging';

/** By `statusCode`. The rest, such as a bad number or a blacklist, concern this message alone. */
const OUTCOMES: Record<number, Handover['outcome']> = {
  100: 'accepted',
  101: 'accepted',
  102: 'accepted',
  402: 'channel-down', // InvalidSenderId
  405: 'channel-down', // InsufficientBalance
  407: 'deferred', // CouldNotRoute
  500: 'deferred',
  501: 'deferred',
};

const answerSchema = z.object({
  SMSMessageData: z.object({
    Message: z.string(),
    Recipients: z.array(
      z.object({ statusCode: z.int(), status: z.string(), messageId: z.string().nullish() }),
    ),
  }),
});

export function africasTalkingCarrier({ user, secret, sender, url }: SmsSettings): Carrier {
  return {
    close: () => {},
    send({ address, body }) {
      const form = new URLSearchParams({ username: user ?? '', to: address, message: body });
      if (sender) form.set('from', sender);
      return askGateway(
        new URL(url ?? (user === 'sandbox' ? SANDBOX : LIVE)),
        {
          method: 'POST',
          headers: { accept: 'application/json', apiKey: secret ?? '' },
          body: form,
        },
        judge,
      );
    },
  };
}

function judge(status: number, answer: string): Handover {
  const data = answerSchema.safeParse(jsonIn(answer)).data?.SMSMessageData;
  const [recipient] = data?.Recipients ?? [];
  if (!recipient)
    return { outcome: 'channel-down', problem: gatewaySaid(status, data?.Message ?? answer) };
  const outcome = OUTCOMES[recipient.statusCode] ?? 'rejected';
  return outcome === 'accepted'
    ? { outcome, gatewayId: recipient.messageId ?? null }
    : { outcome, problem: t('messages.gateway-refused', { reason: inWords(recipient.status) }) };
}

/** `InsufficientBalance` as `insufficient balance`. */
export function inWords(code: string): string {
  return code.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
}
