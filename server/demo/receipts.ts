import {
  bankShifts,
  bounceCheque,
  signOffShift,
  tillSettings,
  tillSetup,
  unbankedShifts,
} from '#modules/cashiering/index.ts';
import { accountIdFor } from '#modules/ledger/index.ts';
import { voteHeadList } from '#modules/receivables/index.ts';
import { saveItem } from '#platform/lists/save-item.ts';
import { saveSettings, settingsOf } from '#platform/settings/settings.ts';
import { addDays, daysBetween, type Day } from '#shared/dates.ts';
import { found } from '#shared/refusal.ts';
import type { Demo } from './demo.ts';
import { enrolPaperTill } from './paper-till.ts';
import { workShift, type Counter } from './shift.ts';

const COUNTERS = [
  { code: 'CASH1', name: 'Cash office, window 1', campus: 'MAIN', login: 'cashier' },
  { code: 'TOWN1', name: 'Town campus office', campus: 'TOWN', login: 'cashier2' },
] as const;
const SOLD = {
  TRANSCRIPT: ['Transcript', 500],
  FORM: ['Application form', 1000],
  CARD: ['Replacement card', 300],
} as const;
const PAYMENTS_PER_PAYER = 1.3;

/** Eight weeks at two counters: busy as term opens, and with the mishaps that a cash office has. */
export async function takeReceipts(demo: Demo): Promise<void> {
  const counters = await openCounters(demo);
  const days = Array.from({ length: daysBetween(demo.termStart, demo.today) }, (_, index) =>
    addDays(demo.termStart, index),
  ).filter(isWorkingDay);
  const weights = days.map((_, index) => 1 + 4 * Math.exp(-index / 5));
  const whole = weights.reduce((sum, weight) => sum + weight, 0);

  for (const [index, day] of days.entries()) {
    const daysLeft = days.length - 1 - index;
    for (const counter of counters) {
      const payments = Math.round(
        (counter.payerIds.length * PAYMENTS_PER_PAYER * (weights[index] ?? 1)) / whole,
      );
      await workShift(demo, counter, day, payments, {
        repeatsReference: daysLeft === 0 && counter === counters[0],
      });
    }
    if (daysLeft > 0) await closeTheDay(demo, day, { bank: daysLeft > 1 });
    if (daysLeft === 10) await returnACheque(demo);
  }
}

function isWorkingDay(day: Day): boolean {
  return ![0, 6].includes(new Date(day).getUTCDay());
}

async function openCounters(demo: Demo): Promise<Counter[]> {
  demo.moveTo(addDays(demo.termStart, -1));
  const setup = await demo.as('bursar', async (work) => {
    const accountId = await accountIdFor(work, 'other-income');
    for (const [code, [name, price]] of Object.entries(SOLD))
      await saveItem(work, voteHeadList, {
        values: {
          code,
          name,
          priority: 95,
          accountId,
          soldAtTill: true,
          price: demo.shillings(price),
        },
      });
    await saveSettings(work, tillSettings, {
      version: 0,
      values: { ...(await settingsOf(work, tillSettings)), chequePenalty: demo.shillings(2500) },
    });
    return tillSetup(work);
  });

  const { reader } = demo.platform.database;
  const counters: Counter[] = [];
  for (const { campus, login, ...details } of COUNTERS) {
    const { id: campusId } = await reader
      .selectFrom('campuses')
      .select('id')
      .where('code', '=', campus)
      .executeTakeFirstOrThrow();
    const payers = await reader
      .selectFrom('payerAccounts')
      .select('id')
      .where('campusId', '=', campusId)
      .orderBy('number')
      .execute();
    const { userId, name } = demo.caller(login).actor;
    counters.push({
      till: await enrolPaperTill(demo.caller('admin'), { ...details, campusId }),
      setup,
      cashier: { id: found(userId ?? undefined), name },
      payerIds: payers.map(({ id }) => id),
      shifts: 0,
      receipts: 0,
      references: [],
    });
  }
  return counters;
}

async function closeTheDay(demo: Demo, day: Day, { bank }: { bank: boolean }): Promise<void> {
  demo.moveTo(day, 17);
  await demo.as('supervisor', async (work) => {
    for (const shift of await work.db
      .selectFrom('shifts')
      .selectAll()
      .where('status', '=', 'closed')
      .orderBy('number')
      .execute()) {
      await signOffShift(work, {
        id: shift.id,
        note: shift.counted === shift.expected ? null : 'Recounted together; wrong change given',
      });
    }
    if (!bank) return;
    for (const shifts of Map.groupBy(await unbankedShifts(work), ({ campus }) => campus).values()) {
      if (
        shifts.some(({ cash, cheques }) => cash + cheques > 0) &&
        shifts.every(({ cash }) => cash >= 0)
      ) {
        await bankShifts(work, {
          shiftIds: shifts.map(({ id }) => id),
          reference: `DEP${demo.random.between(100_000, 999_999)}`,
        });
      }
    }
  });
}

async function returnACheque(demo: Demo): Promise<void> {
  await demo.as('supervisor', async (work) => {
    const cheque = await work.db
      .selectFrom('receiptTenders')
      .innerJoin('receipts', 'receipts.id', 'receiptTenders.receiptId')
      .select(['receipts.id', 'position'])
      .where('kind', '=', 'cheque')
      .where('status', '=', 'posted')
      .orderBy('receipts.number', 'desc')
      .limit(1)
      .executeTakeFirst();
    if (cheque) await bounceCheque(work, { ...cheque, reason: 'Insufficient funds' });
  });
}
