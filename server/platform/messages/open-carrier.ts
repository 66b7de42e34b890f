import { settingsOf } from '../settings/settings.ts';
import type { Work } from '../work.ts';
import { africasTalkingCarrier } from './africas-talking.ts';
import type { Carrier } from './carrier.ts';
import { reportUrlOf } from './delivery-reports.ts';
import { httpGatewayCarrier } from './http-gateway.ts';
import { cut } from './queue-messages.ts';
import { emailSettings, smsSettings } from './settings.ts';
import { smtpCarrier } from './smtp.ts';
import type { Channel } from './tables.ts';

/** The carrier of a channel that is set up. */
export async function openCarrier(work: Work, channel: Channel): Promise<Carrier> {
  if (channel === 'email') {
    const settings = await settingsOf(work, emailSettings);
    return discreet(await smtpCarrier(settings, work.institution.name), settings.password);
  }
  const settings = await settingsOf(work, smsSettings);
  return discreet(
    settings.gateway === 'africas-talking'
      ? africasTalkingCarrier(settings)
      : httpGatewayCarrier(settings, reportUrlOf(work.platform, settings.serverUrl)),
    settings.secret,
  );
}

/** A gateway's complaint may quote the request, and it is stored and shown. */
function discreet(carrier: Carrier, secret: string | null): Carrier {
  const spellings = secret
    ? [secret, encodeURIComponent(secret), new URLSearchParams({ s: secret }).toString().slice(2)]
    : [];
  return {
    close: () => carrier.close(),
    async send(message, attachment) {
      const handover = await carrier.send(message, attachment);
      if (handover.outcome === 'accepted') return handover;
      const problem = spellings.reduce(
        (text, spelling) => text.replaceAll(spelling, '••••'),
        handover.problem,
      );
      return { ...handover, problem: cut(problem, 400) };
    },
  };
}
