import {
  billableStudents,
  invoiceStudents,
  saveShare,
  saveStructure,
  shareSchema,
  structureSchema,
} from '#modules/fees/index.ts';
import { accountIdFor, accountList } from '#modules/ledger/index.ts';
import {
  challanSettings,
  issueDebitNote,
  lateFeeRuleList,
  voteHeadList,
} from '#modules/receivables/index.ts';
import { findItemByCode, saveItem } from '#platform/lists/save-item.ts';
import type { RowOf } from '#platform/records.ts';
import { saveSettings } from '#platform/settings/settings.ts';
import type { Work } from '#platform/work.ts';
import { batchesOf } from '#shared/batches.ts';
import { addDays } from '#shared/dates.ts';
import { found } from '#shared/refusal.ts';
import type { Demo } from './demo.ts';

export { followUpFees } from './fees-follow-up.ts';

const LEFT_TO_INVOICE = 6;
const DAYS_TO_PAY = 21;

/** In the order in which they are paid. Tuition varies by programme, intake and sponsor type. */
const FEES = [
  { code: 'TUITION', name: 'Tuition', account: null, shillings: 0, frequency: 'term' },
  { code: 'EXAM', name: 'Examinations', account: '411100', shillings: 2500, frequency: 'term' },
  { code: 'LAB', name: 'Workshop', account: '411200', shillings: 3000, frequency: 'term' },
  { code: 'LIBRARY', name: 'Library', account: '411300', shillings: 800, frequency: 'term' },
  { code: 'ACTIVITY', name: 'Activity', account: '411400', shillings: 700, frequency: 'term' },
  { code: 'MEDICAL', name: 'Medical', account: '411500', shillings: 1500, frequency: 'year' },
] as const;

/** Sets the fees, and invoices all but a few students in the week before the term. */
export async function billTerm(demo: Demo): Promise<void> {
  demo.moveTo(addDays(demo.termStart, -7));
  await demo.as('bursar', async (work) => {
    await setFees(demo, work);
    await setShares(demo, work);
    await setRules(demo, work);
  });

  demo.moveTo(addDays(demo.termStart, -5));
  await demo.as('accountant', async (work) => {
    const term = await work.db
      .selectFrom('terms')
      .selectAll()
      .where('startsOn', '=', demo.termStart)
      .executeTakeFirstOrThrow();
    const students = await billableStudents(work, { termId: term.id });
    const late = new Set(
      students
        .map(({ id }) => id)
        .toSorted()
        .slice(-LEFT_TO_INVOICE),
    );
    const early = students.filter(({ id }) => students.length < 30 || !late.has(id));
    await bringArrearsForward(demo, work, early);
    for (const batch of batchesOf(early, 500))
      await invoiceStudents(work, term, addDays(demo.termStart, DAYS_TO_PAY), batch);
  });
}

async function addVoteHeads(work: Work): Promise<Map<string, string>> {
  const heads = new Map<string, string>();
  for (const [index, { code, name, account }] of FEES.entries()) {
    const accountId = account
      ? ((await findItemByCode(work, accountList, account))?.id ??
        (await saveItem(work, accountList, {
          values: { code: account, name: `${name} fees`, type: 'income' },
        })))
      : await accountIdFor(work, 'fee-income');
    const values = { code, name, accountId, priority: 10 * (index + 1) };
    heads.set(code, await saveItem(work, voteHeadList, { values }));
  }
  const caution = {
    code: 'CAUTION',
    name: 'Caution money',
    priority: 5,
    refundable: true,
    accountId: await accountIdFor(work, 'deposits'),
  };
  return heads.set(caution.code, await saveItem(work, voteHeadList, { values: caution }));
}

async function setFees(demo: Demo, work: Work): Promise<void> {
  const { db } = work;
  const heads = await addVoteHeads(work);
  const linesWith = (tuition: number, isNew: boolean): object[] => [
    ...FEES.map(({ code, shillings, frequency }) => ({
      voteHeadId: heads.get(code),
      amount: demo.shillings(shillings || tuition),
      frequency,
    })),
    ...(isNew
      ? [{ voteHeadId: heads.get('CAUTION'), amount: demo.shillings(2000), frequency: 'once' }]
      : []),
  ];
  const save = (structure: object): Promise<string> =>
    saveStructure(work, structureSchema.parse(structure));

  await save({ name: 'Standard fees', lines: linesWith(20_000, true) });
  const programmes = await db.selectFrom('programmes').selectAll().orderBy('code').execute();
  const intakes = await db
    .selectFrom('intakes')
    .selectAll()
    .where('startsOn', '<=', demo.today)
    .orderBy('startsOn', 'desc')
    .execute();
  const types = await db.selectFrom('sponsorTypes').selectAll().execute();
  const subsidised = types.find(({ name }) => /government/i.test(name));
  for (const programme of programmes) {
    const newest = 1000 * demo.random.between(18, 28);
    for (const [age, intake] of intakes.entries()) {
      const tuition = newest - 1000 * age;
      const name = `${programme.code}, ${intake.name}`;
      const whom = { programmeId: programme.id, intakeId: intake.id };
      await save({ ...whom, name, lines: linesWith(tuition, age === 0) });
      if (!subsidised) continue;
      await save({
        ...whom,
        name: `${name}, ${subsidised.name.toLowerCase()}`,
        sponsorTypeId: subsidised.id,
        lines: linesWith(tuition / 2, age === 0),
      });
    }
  }
}

async function setShares(demo: Demo, work: Work): Promise<void> {
  const sponsors = await work.db.selectFrom('sponsors').select('id').orderBy('code').execute();
  const tuition = await findItemByCode(work, voteHeadList, 'TUITION');
  const terms = [
    { percent: 60, capAmount: demo.shillings(18_000) },
    { capAmount: demo.shillings(8000) },
    { percent: 100, voteHeadId: tuition?.id },
  ];
  for (const [index, { id }] of sponsors.entries())
    await saveShare(work, shareSchema.parse({ sponsorId: id, ...terms[index % terms.length] }));
}

async function setRules(demo: Demo, work: Work): Promise<void> {
  await saveSettings(work, challanSettings, {
    version: 0,
    values: {
      bank: 'Mlima Commercial Bank, Market Street',
      accountNumber: '0100 4120 0017',
      note: 'Bring the stamped copy to the cash office for an official receipt.',
    },
  });
  await saveItem(work, lateFeeRuleList, {
    values: {
      code: 'LATE',
      name: 'Late payment fee',
      startsOn: demo.termStart,
      payerKind: 'student',
      graceDays: 14,
      amount: demo.shillings(200),
      percent: 2,
      capAmount: demo.shillings(1000),
      voteHeadId: 'PENALTY',
    },
  });
}

/** Some students start the term with debts from the books that were kept before. */
async function bringArrearsForward(
  demo: Demo,
  work: Work,
  students: RowOf<'students'>[],
): Promise<void> {
  const { random } = demo;
  const tuition = found(await findItemByCode(work, voteHeadList, 'TUITION'));
  for (const { payerId, yearOfStudy } of students) {
    if (yearOfStudy === 1 || !random.chance(0.12)) continue;
    await issueDebitNote(work, {
      payerId,
      reason: 'Arrears brought forward',
      dueOn: addDays(demo.termStart, -random.between(10, 120)),
      lines: [
        {
          voteHeadId: tuition.id,
          amount: demo.shillings(500 * random.between(4, 40)),
          description: 'Tuition arrears',
        },
      ],
    });
  }
}
