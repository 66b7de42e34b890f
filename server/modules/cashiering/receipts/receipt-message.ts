import { inCurrency, payersAsRecipients } from '#modules/receivables/index.ts';
import { assertInScope } from '#platform/access/scope.ts';
import {
  defineTemplate,
  notify,
  sendTemplate,
  type Recipient,
  type SendingRequest,
} from '#platform/messages/templates.ts';
import { getRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { DAY_MILLISECONDS, type Instant } from '#shared/dates.ts';
import { found, refuse } from '#shared/refusal.ts';

/** A till resends old receipts to a restored server, and their payers have been told already. */
const NEWS_FOR_MILLISECONDS = DAY_MILLISECONDS;

export const receiptMessage = defineTemplate({
  name: 'receipt',
  title: 'messages.receipt',
  permission: 'cashiering.manage',
  viewPermission: 'cashiering.view',
  tokens: ['number', 'balance', 'receipt', 'amount', 'date'],
  standard: {
    subject: 'messages.receipt-subject',
    email: 'messages.receipt-email',
    sms: 'messages.receipt-sms',
  },
});

async function recipientOf(
  work: Work,
  id: string,
): Promise<Recipient<(typeof receiptMessage.tokens)[number]>> {
  const { status, payerId, number, amount, date } = await getRecord(work, 'receipts', id);
  if (status !== 'posted' || !payerId) throw refuse('messages.receipt-not-standing');
  const payer = await getRecord(work, 'payerAccounts', payerId);
  const recipient = found((await payersAsRecipients(work, [payer]))[0]);
  return {
    ...recipient,
    values: {
      ...recipient.values,
      receipt: number,
      amount: inCurrency(work, amount),
      date: work.formats.day(date),
    },
  };
}

export async function notifyOfReceipt(work: Work, id: string, issuedAt: Instant): Promise<void> {
  if (Date.parse(work.now) - Date.parse(issuedAt) > NEWS_FOR_MILLISECONDS) return;
  await notify(work, receiptMessage, {
    aboutId: id,
    recipients: async () => [await recipientOf(work, id)],
  });
}

export async function sendReceipt(work: Work, { id, ...request }: SendingRequest): Promise<void> {
  const recipient = await recipientOf(work, id);
  assertInScope(work, recipient.campusId);
  await sendTemplate(work, receiptMessage, { ...request, recipient, aboutId: id });
}
