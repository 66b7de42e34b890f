import { getRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { lockFeeBook } from '../fee-book.ts';

/**
 * When one invoice of a term's bill is reversed, the whole bill goes, and the student can be
 * invoiced afresh. Returns all of the bill's invoices.
 */
export async function freeTerm(work: Work, documentId: string): Promise<string[]> {
  const { db } = work;
  const link = await db
    .selectFrom('termInvoices')
    .select('billId')
    .where('documentId', '=', documentId)
    .executeTakeFirst();
  if (!link) return [];
  await lockFeeBook(work);
  const { id, structureId, intakeId } = await getRecord(work, 'termBills', link.billId);
  await db.updateTable('termBills').set({ standing: null }).where('id', '=', id).execute();
  await db.deleteFrom('occasionalFees').where('billId', '=', id).execute();

  if (intakeId) {
    const others = db
      .selectFrom('termBills')
      .select('id')
      .where('structureId', '=', structureId)
      .where('intakeId', '=', intakeId)
      .where('standing', '=', 1);
    await db
      .deleteFrom('keptTariffs')
      .where('structureId', '=', structureId)
      .where('intakeId', '=', intakeId)
      .where((eb) => eb.not(eb.exists(others)))
      .execute();
  }
  const invoices = await db
    .selectFrom('termInvoices')
    .select('documentId')
    .where('billId', '=', id)
    .execute();
  return invoices.map((invoice) => invoice.documentId);
}
