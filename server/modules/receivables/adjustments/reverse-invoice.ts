import { audit } from '#platform/audit/audit.ts';
import { hooksFor } from '#platform/module.ts';
import type { Work } from '#platform/work.ts';
import { subtract, total } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { lockPayers } from '../payer-accounts.ts';
import { reachDocument } from '../reach.ts';
import { billedCharges } from './billed-charges.ts';
import { issueCreditNote } from './credit-note.ts';

declare module '#platform/module.ts' {
  interface Hooks {
    /**
     * Tells the module that raised an invoice that it is being reversed, before any payer is
     * locked. It returns the invoices that stand or fall with it.
     */
    reversingInvoice(work: Work, documentId: string): Promise<string[]>;
  }
}

/** Credits all that is left of a wrong invoice, and of those raised with it. Returns their numbers. */
export async function reverseInvoice(
  work: Work,
  { id, reason }: { id: string; reason: string },
): Promise<string[]> {
  const { kind, number } = await reachDocument(work, id);
  if (kind !== 'invoice') throw refuse('receivables.not-invoice', { number });
  const ids = new Set([id]);
  for (const hook of hooksFor(work.platform, 'reversingInvoice'))
    for (const other of await hook(work, id)) ids.add(other);
  const invoices = [];
  for (const each of ids) invoices.push(await reachDocument(work, each));
  await lockPayers(
    work,
    invoices.map(({ payerId }) => payerId),
  );
  if (await reversalOf(work, id)) throw refuse('receivables.reversed', { number });

  for (const { id: documentId, number: label } of invoices) {
    const lines = (await billedCharges(work, 'documentId', documentId)).map((charge) => ({
      chargeId: charge.id,
      amount: subtract(charge.amount, charge.credited),
    }));
    if (total(lines) > 0) await issueCreditNote(work, { documentId, reason, lines });
    await work.db.insertInto('invoiceReversals').values({ documentId, reason }).execute();
    await audit(work, {
      kind: 'payer-document',
      id: documentId,
      label,
      action: 'reversed',
      after: { reason },
    });
  }
  return invoices.map((invoice) => invoice.number);
}

/** Why an invoice was reversed, if it was. */
export async function reversalOf(work: Work, documentId: string): Promise<string | null> {
  const reversal = await work.db
    .selectFrom('invoiceReversals')
    .select('reason')
    .where('documentId', '=', documentId)
    .executeTakeFirst();
  return reversal?.reason ?? null;
}
