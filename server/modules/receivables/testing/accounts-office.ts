import { debit } from '#modules/ledger/index.ts';
import { amount, openOffice, type Api, type Office } from '#server/testing/office.ts';
import type { Day } from '#shared/dates.ts';
import { chargePayer, creditPayer, openPayer } from '../index.ts';

export type Head = 'tuition' | 'hostel' | 'caution';

type Fees = Partial<Record<Head, string>>;
type Posted = Promise<{ id: string; number: string }>;

export interface AccountsOffice extends Office {
  heads: Record<Head, string>;
  payer(number: string, name?: string, campusId?: string | null): Promise<string>;
  bill(payerId: string, fees: Fees, dueOn?: Day): Posted;
  pay(payerId: string, written: string): Posted;
  /** The payer's unpaid charges, as `Tuition 300.00`, in the order in which they are paid. */
  unpaid(payerId: string): Promise<string[]>;
  credit(documentId: string, fees: Fees, by?: Api): Posted;
}

/** An office on 10 March 2026 with three vote heads, paid in the order caution, tuition, hostel. */
export async function openAccountsOffice(): Promise<AccountsOffice> {
  const office = await openOffice();
  const head = (name: string, priority: number, accountId: string, refundable = false) =>
    office.add('vote-heads', { code: name, name, priority, accountId, refundable });
  const heads: Record<Head, string> = {
    caution: await head('Caution', 5, '210100', true),
    tuition: await head('Tuition', 10, '410100'),
    hostel: await head('Hostel', 20, '490100'),
  };

  return {
    ...office,
    heads,
    payer: (number, name = `Payer ${number}`, campusId = null) =>
      office.run((work) =>
        openPayer(work, { number, name, campusId, kind: 'student', detail: null, ownerId: null }),
      ),
    bill: (payerId, fees, dueOn = '2026-03-31') =>
      office.run((work) =>
        chargePayer(work, {
          kind: 'invoice',
          payerId,
          dueOn,
          date: work.today,
          narration: 'Fees',
          lines: Object.entries(fees).map(([name, written]) => ({
            voteHeadId: heads[name as Head],
            amount: amount(written),
          })),
        }),
      ),
    pay: (payerId, written) =>
      office.run((work) =>
        creditPayer(work, {
          kind: 'receipt',
          payerId,
          date: work.today,
          narration: 'Paid',
          debits: [debit('bank', amount(written))],
        }),
      ),
    unpaid: async (payerId) =>
      (await office.report('open-charges', { payer: payerId })).map(
        (row) => `${row.description} ${row.unpaid}`,
      ),
    async credit(documentId, fees, by = office.api) {
      const { lines } = await office.api.receivables.document({ id: documentId });
      return by.receivables.creditNote({
        documentId,
        reason: 'Billed in error',
        lines: Object.entries(fees).map(([name, written]) => ({
          chargeId: lines.find((line) => line.voteHeadId === heads[name as Head])?.id ?? '',
          amount: amount(written),
        })),
      });
    },
  };
}
