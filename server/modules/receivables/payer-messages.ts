import { inScope } from '#platform/access/scope.ts';
import type { Contact } from '#platform/messages/addresses.ts';
import { defineAudience } from '#platform/messages/send-in-bulk.ts';
import type { Recipient } from '#platform/messages/templates.ts';
import { hooksFor } from '#platform/module.ts';
import { getRecord } from '#platform/records.ts';
import { when } from '#platform/reports/report.ts';
import type { Work } from '#platform/work.ts';
import { money, negate, type Money } from '#shared/money.ts';
import { found } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import type { Payer } from './payer-accounts.ts';

declare module '#platform/module.ts' {
  interface Hooks {
    /** How to reach those of these payers whose accounts the module owns. */
    payerContacts(
      work: Work,
      payerIds: readonly string[],
    ): Promise<(Contact & { payerId: string })[]>;
  }
}

export function inCurrency({ formats }: Work, amount: Money): string {
  return `${formats.country.currency} ${formats.money(amount)}`;
}

/** One payer, with a document's values beside those of her account. */
export async function payerAsRecipient<Token extends string>(
  work: Work,
  payerId: string,
  values: Record<Token, string>,
): Promise<Recipient<Token | 'number' | 'balance'>> {
  const payer = await getRecord(work, 'payerAccounts', payerId);
  const recipient = found((await payersAsRecipients(work, [payer]))[0]);
  return { ...recipient, values: { ...recipient.values, ...values } };
}

async function payersAsRecipients(
  work: Work,
  payers: readonly Payer[],
): Promise<Recipient<'number' | 'balance'>[]> {
  const contacts = new Map<string, Contact>();
  for (const contactsOf of hooksFor(work.platform, 'payerContacts'))
    for (const { payerId, ...contact } of await contactsOf(
      work,
      payers.map(({ id }) => id),
    ))
      contacts.set(payerId, contact);
  return payers.map(({ id, name, number, campusId, balance }) => ({
    name,
    campusId,
    ...(contacts.get(id) ?? { email: null, phone: null }),
    values: {
      number,
      balance:
        balance < 0
          ? t('messages.in-credit', { amount: inCurrency(work, negate(balance)) })
          : inCurrency(work, balance),
    },
  }));
}

export const debtorsAudience = defineAudience({
  name: 'debtors',
  title: 'messages.debtors',
  permission: 'receivables.view',
  parameters: {
    least: { type: 'money', label: 'messages.least-balance', min: 0 },
    campus: { type: 'pick', label: 'record.campus', lookup: 'campuses' },
  },
  tokens: ['number', 'balance'],
  recipients: async (work, { least, campus }) =>
    payersAsRecipients(
      work,
      await work.db
        .selectFrom('payerAccounts')
        .selectAll()
        .where('balance', '>=', money(Math.max(1, least ?? 0)))
        .where(when(campus, 'campusId'))
        .where(inScope(work, 'campusId'))
        .orderBy('number')
        .execute(),
    ),
});
