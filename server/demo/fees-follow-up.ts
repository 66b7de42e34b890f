import {
  agreePlan,
  awardSchema,
  billedCharges,
  chargeLateFees,
  grantAward,
  issueChallan,
  issueCreditNote,
  issueLetters,
  refundPayer,
} from '#modules/receivables/index.ts';
import { runTask } from '#platform/jobs/task.ts';
import type { RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { addDays } from '#shared/dates.ts';
import { monthlyInstalments } from '#shared/instalments.ts';
import { negate, scale, type Money } from '#shared/money.ts';
import type { Demo } from './demo.ts';

/** A few students, spread over the college, whose balance is above or below an amount. */
async function someStudents(
  demo: Demo,
  work: Work,
  count: number,
  [side, balance]: ['>' | '<', Money],
): Promise<RowOf<'payerAccounts'>[]> {
  const payers = await work.db
    .selectFrom('payerAccounts')
    .selectAll()
    .where('kind', '=', 'student')
    .where('balance', side, balance)
    .orderBy('number')
    .execute();
  if (payers.length === 0) return [];
  return [...new Set(Array.from({ length: count }, () => demo.random.pick(payers)))];
}

/** The bursar's morning: awards, corrections, plans, late fees, letters and a refund. */
export async function followUpFees(demo: Demo): Promise<void> {
  const { random, shillings, today } = demo;
  demo.moveTo(today, 7);
  await demo.as('bursar', async (work) => {
    const owing = (count: number): ReturnType<typeof someStudents> =>
      someStudents(demo, work, count, ['>', shillings(12_000)]);
    const award = (values: object): Promise<unknown> => grantAward(work, awardSchema.parse(values));
    for (const { id: payerId } of await owing(24)) {
      const amount = shillings(1000 * random.between(3, 9));
      await award({ payerId, amount, kind: 'bursary', reason: 'Hardship fund, bursary committee' });
    }
    for (const { id: payerId } of await owing(6))
      await award({
        payerId,
        amount: shillings(2500),
        kind: 'waiver',
        reason: 'Child of a member of staff',
      });

    for (const { id: payerId } of await someStudents(demo, work, 10, ['<', shillings(1)])) {
      const amount = shillings(3000);
      const fees = await billedCharges(work, 'payerId', payerId);
      if (fees.some((fee) => !fee.refundable && fee.amount - fee.awarded >= amount))
        await award({ payerId, amount, kind: 'bursary', reason: 'Merit award, top of the class' });
    }

    for (const { id: payerId } of await owing(4)) {
      const line = (await billedCharges(work, 'payerId', payerId)).find(
        ({ description, credited }) => description === 'Workshop' && credited === 0,
      );
      if (!line) continue;
      await issueCreditNote(work, {
        documentId: line.documentId,
        reason: 'On industrial attachment for half the term',
        lines: [{ chargeId: line.id, amount: scale(line.amount, 1, 2) }],
      });
    }

    for (const { id: payerId, balance } of await owing(30)) {
      const dueOn = addDays(today, random.between(3, 14));
      const instalments = monthlyInstalments(balance, random.between(2, 4), dueOn);
      await agreePlan(work, { payerId, note: 'Agreed with the guardian', instalments });
      for (const { amount } of instalments.slice(0, 1))
        await issueChallan(work, { payerId, amount, dueOn });
    }

    for (const { id: payerId, balance } of await someStudents(demo, work, 2, ['<', shillings(0)]))
      await refundPayer(work, {
        payerId,
        amount: negate(balance),
        reason: 'Overpayment returned on request',
        paidFrom: 'bank',
        reference: `EFT ${random.between(410_000, 419_999)}`,
      });
  });

  // One campus is done, which leaves the other's late fees and letters to try.
  const { id: campusId } = await demo.platform.database.reader
    .selectFrom('campuses')
    .select('id')
    .orderBy('code', 'desc')
    .executeTakeFirstOrThrow();
  const students = { payerKind: 'student', campusId };
  await runTask(demo.caller('accountant'), chargeLateFees, { ...students, preview: false });
  await runTask(demo.caller('bursar'), issueLetters, {
    ...students,
    dueOn: addDays(today, 14),
    least: shillings(20_000),
    quietDays: 14,
  });
}
