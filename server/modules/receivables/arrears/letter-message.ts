import { runTask } from '#platform/jobs/task.ts';
import { defineTemplate } from '#platform/messages/templates.ts';
import { getRecord } from '#platform/records.ts';
import { inCurrency, payerAsRecipient } from '../payer-messages.ts';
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
  async recipientOf(work, id) {
    const { payerId, number, balance, overdue, dueOn } = await getRecord(work, 'demandLetters', id);
    return payerAsRecipient(work, payerId, {
      letter: number,
      balance: inCurrency(work, balance),
      overdue: inCurrency(work, overdue),
      'pay-by': work.formats.day(dueOn),
    });
  },
  attach: (caller, id) => runTask(caller, printLetters, { by: 'id', id }),
});
