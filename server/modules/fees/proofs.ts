import { sql } from 'kysely';
import type { Check } from '#platform/checks/check.ts';
import { t } from '#shared/texts/index.ts';

export const billsEqualInvoices: Check = {
  name: 'term-bills',
  title: 'check.term-bills',
  async *faults({ db }) {
    const invoiced = sql`(select coalesce(sum(invoice.amount), 0) from term_invoices as part
      inner join payer_documents as invoice on invoice.id = part.document_id
      where part.bill_id = bill.id
      and not exists (select 1 from invoice_reversals where document_id = part.document_id))`;
    const bills = await db
      .selectFrom('termBills as bill')
      .innerJoin('students', 'students.id', 'bill.studentId')
      .innerJoin('terms', 'terms.id', 'bill.termId')
      .select(['bill.id', 'students.number', 'terms.name as term'])
      .where(sql`bill.amount * coalesce(bill.standing, 0)`, '<>', invoiced)
      .execute();
    for (const bill of bills) yield t('fault.bill-differs', bill);
  },
};
