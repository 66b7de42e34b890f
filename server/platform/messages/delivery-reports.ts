import { refuse } from '#shared/refusal.ts';
import { hashOf } from '#shared/signing.ts';
import { t } from '#shared/texts/index.ts';
import type { Route } from '../http/route.ts';
import type { Platform } from '../platform.ts';
import { inWords } from './africas-talking.ts';
import { cut } from './queue-messages.ts';

/** Africa's Talking's final statuses, Kannel's numbers, and SMPP's words. Others are on the way. */
const DELIVERED = /^(success|1|delivered|delivrd)$/i;
const UNDELIVERED =
  /^(failed|rejected|expired|absentsubscriber|2|16|undelivered|undeliv|rejectd)$/i;

/** A gateway cannot sign in, so its address holds a key, which allows nothing else. */
function reportKeyOf({ signer }: Platform): string {
  return hashOf(signer.sign('delivery reports')).slice(0, 32);
}

export function reportUrlOf(platform: Platform, serverUrl: string | null): string {
  return `${serverUrl?.replace(/\/+$/, '') ?? ''}/sms-reports/${reportKeyOf(platform)}`;
}

const answer: Route['answer'] = async ({ platform }, request) => {
  const { key } = request.params as { key: string };
  if (hashOf(key) !== hashOf(reportKeyOf(platform))) throw refuse('access.signed-out');
  const report = new URLSearchParams(
    typeof request.body === 'string' ? request.body : new URL(request.url, 'http://host').search,
  );
  const given = (name: string): string => cut(report.get(name) ?? '', 100);
  const [id, status] = [given('id'), given('status')];

  const message = await platform.database.reader
    .selectFrom('messages')
    .select('id')
    .where('channel', '=', 'sms')
    .where((row) => row.or([row('gatewayId', '=', id), row('id', '=', id)]))
    .executeTakeFirst();
  if (!message) throw refuse('record.missing');
  if (!DELIVERED.test(status) && !UNDELIVERED.test(status)) return {};

  const reason = inWords(given('failureReason') || (/^\d+$/.test(status) ? '' : status));
  const outcome = DELIVERED.test(status)
    ? ({ status: 'delivered', problem: null } as const)
    : ({
        status: 'failed',
        problem: t(reason ? 'messages.undelivered-because' : 'messages.undelivered', { reason }),
      } as const);
  await platform.database.transaction((db) =>
    db
      .updateTable('messages')
      .set(outcome)
      .where('id', '=', message.id)
      .where('status', '!=', 'delivered')
      .execute(),
  );
  return {};
};

const route = { url: '/sms-reports/:key', access: 'public', answer } as const;

export const deliveryReportRoutes: Route[] = [
  { ...route, method: 'GET' },
  { ...route, method: 'POST', bodyType: 'application/x-www-form-urlencoded' },
];
