import { fillWording } from '../documents/wording.ts';
import { askGateway, gatewaySaid } from './ask-gateway.ts';
import type { Carrier, Handover } from './carrier.ts';
import type { SmsSettings } from './settings.ts';

/** Statuses that find fault with the request, and so with this message alone. */
const REJECTIONS = new Set([400, 413, 414, 422]);

/**
 * Any gateway that takes one message as named values. The admin writes them as the query of its
 * address, and they travel there, or as a form, or as a JSON object.
 */
export function httpGatewayCarrier(settings: SmsSettings, reportUrl: string): Carrier {
  const [user, secret] = [settings.user ?? '', settings.secret ?? ''];
  const authorization = {
    none: undefined,
    basic: `Basic ${Buffer.from(`${user}:${secret}`).toString('base64')}`,
    bearer: `Bearer ${secret}`,
  }[settings.authorisation];

  function judge(status: number, answer: string): Handover {
    const succeeded = status >= 200 && status < 300;
    if (succeeded && answer.includes(settings.accepted ?? ''))
      return { outcome: 'accepted', gatewayId: null };
    return {
      outcome: succeeded || REJECTIONS.has(status) ? 'rejected' : 'channel-down',
      problem: gatewaySaid(status, answer),
    };
  }

  return {
    close: () => {},
    send({ id, address, body }) {
      const url = new URL(settings.url ?? '');
      const values = {
        id,
        user,
        secret,
        to: address,
        text: body,
        from: settings.sender ?? '',
        // Kannel puts the status in place of %d.
        report: `${reportUrl}?id=${id}&status=%d`,
      };
      const filled = new URLSearchParams(
        [...url.searchParams].map(([name, value]) => [name, fillWording(value, values)]),
      );
      const headers = new Headers(authorization ? { authorization } : {});
      url.search = settings.gateway === 'get' ? filled.toString() : '';
      if (settings.gateway === 'get') return askGateway(url, { headers }, judge);
      if (settings.gateway === 'form')
        return askGateway(url, { method: 'POST', headers, body: filled }, judge);
      headers.set('content-type', 'application/json');
      return askGateway(
        url,
        { method: 'POST', headers, body: JSON.stringify(Object.fromEntries(filled)) },
        judge,
      );
    },
  };
}
