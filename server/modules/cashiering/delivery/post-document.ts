import type { RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import type { Day } from '#shared/dates.ts';
import { total } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { labelOf, t } from '#shared/texts/index.ts';
import { tillDocumentSchema, type TillDocument } from '#shared/till/documents.ts';
import { totalCounted } from '#shared/till/shift-summary.ts';
import { raiseExceptionOnce } from '../exceptions/raise-exception.ts';
import { cancelReceipt } from '../receipts/cancel-receipt.ts';
import { countCopy } from '../receipts/copy-receipt.ts';
import { postReceipt } from '../receipts/post-receipt.ts';
import { closeShift, dropCash, lockShift, openShift } from '../shifts/shift-cash.ts';

type Stored = Pick<RowOf<'tillDocuments'>, 'id' | 'kind' | 'seq' | 'body'>;

export function readDocument(body: string): TillDocument | undefined {
  try {
    return tillDocumentSchema.parse(JSON.parse(body));
  } catch {
    return undefined;
  }
}

export function describeDocument(work: Work, { kind, seq, body }: Stored): string {
  const document = readDocument(body);
  if (document?.kind === 'receipt')
    return t('cashiering.receipt-in-words', {
      number: document.number,
      amount: work.formats.money(total(document.tenders)),
      payer: document.paidBy,
    });
  return t('cashiering.document-in-words', { kind: labelOf('till-document.', kind), seq });
}

/** Puts a stored document into the books as its cashier. Returns the till's latest believable date. */
export async function postDocument(
  received: Work,
  till: Pick<RowOf<'tills'>, 'id' | 'lastDate'>,
  stored: Stored,
): Promise<Day> {
  const document = readDocument(stored.body);
  if (!document) throw refuse('cashiering.unreadable');
  const work: Work = {
    ...received,
    actor: { ...received.actor, userId: document.user.id, name: document.user.name },
  };

  // Sequence numbers give the order, so a date that runs backwards or lies ahead is a wrong clock.
  const believable = document.date >= till.lastDate && document.date <= work.today;
  if (!believable) {
    const detail = t('cashiering.wrong-clock', {
      document: describeDocument(work, stored),
      stated: work.formats.day(document.date),
      booked: work.formats.day(work.today),
    });
    await raiseExceptionOnce(work, { workstationId: till.id, kind: 'clock', detail });
  }
  await apply(work, document, {
    date: believable ? document.date : work.today,
    tillDocumentId: stored.id,
  });
  return believable ? document.date : till.lastDate;
}

async function apply(
  work: Work,
  document: TillDocument,
  { date, tillDocumentId }: { date: Day; tillDocumentId: string },
): Promise<void> {
  if (document.kind === 'shift-opened') return openShift(work, document, date);
  const shift = await lockShift(work, document.shiftId);
  switch (document.kind) {
    case 'receipt':
      return postReceipt(work, shift, document, { date, tillDocumentId });
    case 'cash-drop':
      return dropCash(work, shift, document, date);
    case 'shift-closed':
      return closeShift(work, shift, {
        counted: totalCounted(document.counts),
        at: document.at,
        date,
      });
    case 'cancellation':
      return cancelReceipt(work, shift, {
        receiptId: document.receiptId,
        reason: document.reason,
        supervisor: document.supervisor,
        date,
        at: document.at,
        cashFrom: 'drawer',
      });
    case 'reprint':
      await countCopy(work, document.receiptId);
  }
}
