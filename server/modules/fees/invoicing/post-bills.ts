import { chargePayer, lockPayers } from '#modules/receivables/index.ts';
import { audit, type AuditEvent } from '#platform/audit/audit.ts';
import { insertRows } from '#platform/database/queries.ts';
import type { Tables } from '#platform/database/tables.ts';
import type { RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import type { Day } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { total } from '#shared/money.ts';
import { found } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import type { Bill } from './quote-term.ts';

/** Posts quoted bills and returns their invoices. The fee book must be locked since the quote. */
export async function postBills(
  work: Work,
  term: RowOf<'terms'>,
  dueOn: Day,
  bills: readonly Bill[],
): Promise<{ id: string; number: string }[]> {
  const accounts = await work.db.selectFrom('sponsorAccounts').selectAll().execute();
  const payerOf = (bill: Bill, sponsorId: string | null): string =>
    sponsorId
      ? found(accounts.find((account) => account.sponsorId === sponsorId)).payerId
      : bill.student.payerId;
  await lockPayers(
    work,
    bills.flatMap((bill) => bill.parts.map((part) => payerOf(bill, part.sponsorId))),
  );

  const numbered = bills.map((bill) => ({ ...bill, billId: newId() }));
  const invoices: Tables['termInvoices'][] = [];
  const events: AuditEvent[] = [];
  for (const bill of numbered) {
    const { student, billId } = bill;
    for (const { sponsorId, lines } of bill.parts) {
      const { id, number } = await chargePayer(work, {
        kind: 'invoice',
        payerId: payerOf(bill, sponsorId),
        campusId: student.campusId,
        date: work.today,
        dueOn,
        narration: t(sponsorId ? 'fees.sponsor-narration' : 'fees.narration', {
          term: term.name,
          student: `${student.number} ${student.name}`,
        }),
        lines,
      });
      invoices.push({ documentId: id, billId, sponsorId });
      events.push({
        kind: 'payer-document',
        id,
        label: number,
        action: 'posted',
        after: { amount: total(lines), feeStructureId: bill.structure.id },
      });
    }
  }

  await insertRows(
    work.db,
    'termBills',
    numbered.map(({ billId, student, structure, fees }) => ({
      id: billId,
      termId: term.id,
      studentId: student.id,
      structureId: structure.id,
      intakeId: student.intakeId,
      amount: total(fees),
      standing: 1 as const,
    })),
  );
  await insertRows(work.db, 'termInvoices', invoices);
  await insertRows(
    work.db,
    'occasionalFees',
    numbered.flatMap(({ billId, student: { id: studentId, yearOfStudy }, fees }) =>
      fees
        .filter((fee) => fee.frequency !== 'term')
        .map(({ voteHeadId }) => ({ billId, voteHeadId, studentId, yearOfStudy })),
    ),
  );
  await keepTariffs(work, bills);
  await audit(work, ...events);
  return events.map(({ id, label }) => ({ id, number: label }));
}

async function keepTariffs(work: Work, bills: readonly Bill[]): Promise<void> {
  const tariffs = new Map(
    bills.flatMap(({ structure: { id: structureId }, student: { intakeId }, edition }) =>
      intakeId ? [[`${structureId} ${intakeId}`, { structureId, intakeId, edition }] as const] : [],
    ),
  );
  for (const tariff of tariffs.values()) {
    const kept = await work.db
      .selectFrom('keptTariffs')
      .select('edition')
      .where('structureId', '=', tariff.structureId)
      .where('intakeId', '=', tariff.intakeId)
      .executeTakeFirst();
    if (!kept) await work.db.insertInto('keptTariffs').values(tariff).execute();
  }
}
