import { runTask } from '#platform/jobs/task.ts';
import {
  defineTemplate,
  notify,
  sendTemplate,
  type Recipient,
  type SendingRequest,
} from '#platform/messages/templates.ts';
import { getRecord } from '#platform/records.ts';
import { assertInScope } from '#platform/access/scope.ts';
import type { Work } from '#platform/work.ts';
import { found } from '#shared/refusal.ts';
import { inCurrency, payersAsRecipients } from '../payer-messages.ts';
import { printLetters } from './letters-pdf.ts';

export const letterMessage = defineTemplate({
  name: 'demand-letter',
  title: 'messages.letter',
  permission: 'receivables.manage',
  viewPermission: 'receivables.view',
  tokens: ['number', 'balance', 'overdue', 'pay-by', 'letter'],
  standard: {
    subject: 'messages.letter-subject',
    email: 'messages.letter-email',
    sms: 'messages.letter-sms',
  },
  attach: (caller, id) => runTask(caller, printLetters, { by: 'id', id }),
});

async function recipientOf(
  work: Work,
  id: string,
): Promise<Recipient<(typeof letterMessage.tokens)[number]>> {
  const letter = await getRecord(work, 'demandLetters', id);
  const payer = await getRecord(work, 'payerAccounts', letter.payerId);
  const recipient = found(
    (await payersAsRecipients(work, [{ ...payer, balance: letter.balance }]))[0],
  );
  return {
    ...recipient,
    values: {
      ...recipient.values,
      letter: letter.number,
      overdue: inCurrency(work, letter.overdue),
      'pay-by': work.formats.day(letter.dueOn),
    },
  };
}

export function notifyOfLetter(work: Work, id: string): Promise<void> {
  return notify(work, letterMessage, {
    aboutId: id,
    recipients: async () => [await recipientOf(work, id)],
  });
}

export async function sendLetter(work: Work, { id, ...request }: SendingRequest): Promise<void> {
  const recipient = await recipientOf(work, id);
  assertInScope(work, recipient.campusId);
  await sendTemplate(work, letterMessage, { ...request, recipient, aboutId: id });
}
