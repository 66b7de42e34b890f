import { z } from 'zod';
import { sumMoney } from '#platform/database/queries.ts';
import { inBatches } from '#platform/jobs/in-batches.ts';
import type { Task } from '#platform/jobs/task.ts';
import type { RowOf } from '#platform/records.ts';
import { read, type Work } from '#platform/work.ts';
import { daysBetween, type Day } from '#shared/dates.ts';
import { add, lesser, scale, ZERO, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { auditPosting } from '../adjustments/audit-posting.ts';
import { chargePayer } from '../charge-payer.ts';
import { lockPayers, type Payer } from '../payer-accounts.ts';
import { countDebtors, debtorsSchema, nextDebtors } from './debtors.ts';
import { plansOf } from './plans.ts';

const PAYERS_PER_BATCH = 100;

export const lateFeeRunSchema = debtorsSchema.extend({ preview: z.boolean().default(false) });

type Rule = RowOf<'lateFeeRules'>;

/** An invoice, a debit note or an instalment that is past due. */
interface Lateness {
  payerId: string;
  subjectId: string;
  subject: string;
  dueOn: Day;
  unpaid: Money;
}

type LateFee = Lateness & { rule: Rule; round: number; amount: Money };

/** Charges each fee that the rules call for today and that has not been charged. */
export const chargeLateFees: Task<
  z.output<typeof lateFeeRunSchema>,
  { count: number; amount: Money }
> = {
  name: 'charge-late-fees',
  repeatable: true,
  async run(caller, input) {
    const rules = await read(caller, rulesInForce);
    const count = await read(caller, (work) => countDebtors(work, input));
    const fees = inBatches(caller, { count, readOnly: input.preview }, async (work, after) => {
      const payers = await nextDebtors(work, input, { after, size: PAYERS_PER_BATCH });
      const due = await feesDue(work, rules, payers);
      const late = payers.filter(({ id }) => due.some(({ payerId }) => payerId === id));
      return {
        keys: payers.map(({ number }) => number),
        results: input.preview ? due : await postFees(work, rules, late),
      };
    });
    const charged = { count: 0, amount: ZERO };
    for await (const fee of fees) {
      charged.count += 1;
      charged.amount = add(charged.amount, fee.amount);
    }
    return charged;
  },
};

/** Latest first, and on one day a rule for a kind of payer before the rule for everyone. */
async function rulesInForce(work: Work): Promise<Rule[]> {
  const rules = await work.db
    .selectFrom('lateFeeRules')
    .selectAll()
    .where('active', '=', 1)
    .execute();
  if (rules.length === 0) throw refuse('receivables.no-rule');
  return rules.toSorted(
    (first, second) =>
      second.startsOn.localeCompare(first.startsOn) ||
      Number(first.payerKind === null) - Number(second.payerKind === null),
  );
}

async function postFees(work: Work, rules: Rule[], payers: Payer[]): Promise<LateFee[]> {
  await lockPayers(
    work,
    payers.map(({ id }) => id),
  );
  // Worked out again under the locks: a payment or another run may have come in between.
  const fees = await feesDue(work, rules, payers);
  for (const { payerId, subjectId, subject, dueOn, round, rule, amount } of fees) {
    const reason = t('receivables.late-fee-narration', {
      rule: rule.name,
      subject,
      dueOn: work.formats.day(dueOn),
    });
    const note = await chargePayer(work, {
      kind: 'late-fee',
      payerId,
      date: work.today,
      dueOn: work.today,
      narration: reason,
      lines: [{ voteHeadId: rule.voteHeadId, description: rule.name, amount }],
    });
    await work.db
      .insertInto('lateFees')
      .values({ subjectId, dueOn, round, payerId, documentId: note.id })
      .execute();
    await auditPosting(work, note, { payerId, amount, reason });
  }
  return fees;
}

async function feesDue(work: Work, rules: Rule[], payers: Payer[]): Promise<LateFee[]> {
  if (payers.length === 0) return [];
  const ids = payers.map(({ id }) => id);
  const charged = Map.groupBy(
    await work.db.selectFrom('lateFees').selectAll().where('payerId', 'in', ids).execute(),
    ({ subjectId }) => subjectId,
  );
  return (await latenessOf(work, ids)).flatMap((late) => {
    const kind = payers.find(({ id }) => id === late.payerId)?.kind;
    const rule = rules.find(
      ({ startsOn, payerKind }) => startsOn <= late.dueOn && (payerKind ?? kind) === kind,
    );
    if (!rule) return [];
    const daysLate = daysBetween(late.dueOn, work.today) - rule.graceDays;
    if (daysLate < 1) return [];
    const round = rule.repeatDays ? Math.ceil(daysLate / rule.repeatDays) : 1;
    const earlier = charged.get(late.subjectId) ?? [];
    if (earlier.some((fee) => fee.dueOn === late.dueOn && fee.round >= round)) return [];
    const full = add(rule.amount ?? ZERO, scale(late.unpaid, rule.percent ?? 0, 100));
    const amount = lesser(full, rule.capAmount ?? full);
    return amount > 0 ? [{ ...late, rule, round, amount }] : [];
  });
}

/** Late fees and penalties are not themselves late, unless a plan has taken them in. */
async function latenessOf(work: Work, payerIds: string[]): Promise<Lateness[]> {
  const plans = await plansOf(work, payerIds);
  const bills = await work.db
    .selectFrom('charges')
    .innerJoin('payerDocuments as bill', 'bill.id', 'charges.documentId')
    .select([
      'charges.payerId',
      'bill.id as subjectId',
      'bill.number as subject',
      'bill.seq',
      'charges.dueOn',
      sumMoney('charges.open').as('unpaid'),
    ])
    .where('charges.payerId', 'in', payerIds)
    .where('charges.open', '>', ZERO)
    .where('charges.dueOn', '<', work.today)
    .where('bill.kind', 'in', ['invoice', 'debit-note'])
    .groupBy(['charges.payerId', 'bill.id', 'bill.number', 'bill.seq', 'charges.dueOn'])
    .orderBy('bill.number')
    .execute();
  return [
    ...bills.filter(
      (bill) => !plans.some((plan) => plan.payerId === bill.payerId && bill.seq <= plan.throughSeq),
    ),
    ...plans.flatMap(({ payerId, instalments }) =>
      instalments
        .map(({ id, dueOn, unpaid }, index) => ({
          payerId,
          subjectId: id,
          subject: t('receivables.instalment-number', { number: index + 1 }),
          dueOn,
          unpaid,
        }))
        .filter(({ unpaid }) => unpaid > 0),
    ),
  ];
}
