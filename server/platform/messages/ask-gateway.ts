import { messageOf } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { CARRIER_TIMEOUT_MILLISECONDS, type Handover } from './carrier.ts';

const MAX_ANSWER_BYTES = 64 * 1024;

/** Makes one request of an SMS gateway, and has `judge` read its answer. */
export async function askGateway(
  url: URL,
  request: RequestInit,
  judge: (status: number, answer: string) => Handover,
): Promise<Handover> {
  let status: number;
  let answer = Buffer.alloc(0);
  try {
    // A redirect would take the key to an address that nobody set up.
    const response = await fetch(url, {
      ...request,
      redirect: 'manual',
      signal: AbortSignal.timeout(CARRIER_TIMEOUT_MILLISECONDS),
    });
    status = response.status;
    for await (const chunk of response.body ?? []) {
      answer = Buffer.concat([answer, chunk]);
      if (answer.length > MAX_ANSWER_BYTES) break;
    }
  } catch (error) {
    const reason = messageOf(error instanceof Error && error.cause ? error.cause : error);
    return { outcome: 'channel-down', problem: t('messages.unreachable', { reason }) };
  }
  return judge(status, answer.toString());
}

export function gatewaySaid(status: number, answer: string): string {
  return t('messages.gateway-said', { status, answer: answer.replace(/\s+/g, ' ').trim() });
}
