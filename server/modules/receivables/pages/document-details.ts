import { sql } from 'kysely';
import { inScope } from '#platform/access/scope.ts';
import { startsWith, sumMoney } from '#platform/database/queries.ts';
import type { Lookup } from '#platform/lookups/lookup.ts';
import type { Work } from '#platform/work.ts';
import type { Money } from '#shared/money.ts';
import { billedCharges, type BilledCharge } from '../adjustments/billed-charges.ts';
import { reversalOf } from '../adjustments/reverse-invoice.ts';
import { reachDocument, type PayerDocument } from '../reach.ts';

const LINKED = [
  'other.id',
  'other.kind',
  'other.number',
  'other.date',
  'other.sourceKind',
  'other.sourceId',
  'other.seq',
] as const;

/** Another document, and how much passed between the two. */
export interface Settlement extends Pick<
  PayerDocument,
  'id' | 'kind' | 'number' | 'date' | 'sourceKind' | 'sourceId'
> {
  description?: string;
  amount: Money;
}

export type DocumentDetails = Awaited<ReturnType<typeof reachDocument>> & {
  lines: BilledCharge[];
  /** What settled a charge, what a credit settled, or what a withdrawal was taken from. */
  settlements: Settlement[];
  reversal: string | null;
  /** How much of a credit was cancelled or refunded. */
  takenBack: Money;
};

export async function documentDetails(
  work: Work,
  { id }: { id: string },
): Promise<DocumentDetails> {
  const document = await reachDocument(work, id);
  const lines = await billedCharges(work, 'documentId', id);
  const { takenBack } = await work.db
    .selectFrom('allocations')
    .select(sumMoney('amount').as('takenBack'))
    .where('creditId', '=', id)
    .where('chargeId', 'is', null)
    .executeTakeFirstOrThrow();
  const settlements = await settlementsOf(work, document, lines.length > 0);
  return {
    ...document,
    lines,
    takenBack,
    settlements: settlements.filter(({ amount }) => amount > 0),
    reversal: await reversalOf(work, id),
  };
}

function settlementsOf(
  { db }: Work,
  document: PayerDocument,
  hasCharges: boolean,
): Promise<Settlement[]> {
  const amount = sumMoney('allocations.amount').as('amount');
  if (document.amount < 0)
    return db
      .selectFrom('allocations')
      .innerJoin('charges', 'charges.id', 'allocations.chargeId')
      .innerJoin('payerDocuments as other', 'other.id', 'charges.documentId')
      .select([...LINKED, 'charges.description', amount])
      .where('allocations.creditId', '=', document.id)
      .groupBy([...LINKED, 'charges.position', 'charges.description'])
      .orderBy('other.seq')
      .orderBy('charges.position')
      .execute();
  const credits = db
    .selectFrom('allocations')
    .innerJoin('payerDocuments as other', 'other.id', 'allocations.creditId')
    .select([...LINKED, amount])
    .where('other.payerId', '=', document.payerId)
    .groupBy(LINKED)
    .orderBy('other.seq');
  const charges = db.selectFrom('charges').select('id').where('documentId', '=', document.id);
  return (
    hasCharges
      ? credits.where('allocations.chargeId', 'in', charges)
      : credits.where('allocations.withdrawalId', '=', document.id)
  ).execute();
}

export const payerDocumentLookup: Lookup = {
  name: 'payer-documents',
  kind: 'payer-document',
  permission: 'receivables.view',
  hasPage: true,
  choices: (work) =>
    work.db
      .selectFrom('payerDocuments as bill')
      .innerJoin('payerAccounts as payer', 'payer.id', 'bill.payerId')
      .select(['bill.id', 'bill.number as code', 'payer.name', 'bill.sourceKind'])
      .where(inScope(work, 'payer.campusId')),
  matches: (_work, typed) => startsWith('choice.code', typed.toUpperCase()),
  // A receipt is found by the module that has its page.
  offered: sql`choice.source_kind = 'payer-document'`,
};
