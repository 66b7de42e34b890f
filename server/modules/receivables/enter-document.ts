import {
  debit,
  post,
  shortened,
  type Line,
  type Posted,
  type Source,
} from '#modules/ledger/index.ts';
import { insertRows } from '#platform/database/queries.ts';
import { updateRow } from '#platform/database/write-rows.ts';
import { nextNumber } from '#platform/numbering/next-number.ts';
import type { Series } from '#platform/numbering/series.ts';
import type { Work } from '#platform/work.ts';
import type { Day } from '#shared/dates.ts';
import { newId } from '#shared/ids.ts';
import { add, ZERO, type Money } from '#shared/money.ts';
import type { Payer } from './payer-accounts.ts';
import type { DocumentKind } from './tables.ts';

/** What every document on a payer's account states. */
export interface DocumentHeading {
  date: Day;
  narration: string;
  /** A document of another module, such as a receipt, which lends its number and its page. */
  source?: Source;
  /** The earlier document that this one corrects. */
  againstId?: string;
  /** The campus that earned or took the money, where it is not the payer's. */
  campusId?: string | null;
  /** See `Posting.mustPost`. */
  mustPost?: boolean;
}

export interface Entered {
  id: string;
  number: string;
  entry: Posted;
}

interface NewDocument extends DocumentHeading {
  kind: DocumentKind;
  series: Series;
  amount: Money;
  unapplied?: Money;
  /** The ledger lines that face the control account. */
  otherSide: readonly Line[];
}

/** Writes a statement line, its ledger entry and the new balance. The payer must be locked. */
export async function enterDocument(
  work: Work,
  payer: Payer,
  document: NewDocument,
): Promise<Entered> {
  const id = newId();
  const { kind, amount } = document;
  const source = document.source ?? {
    kind: 'payer-document',
    id,
    number: await nextNumber(work, document.series, { date: document.date }),
  };
  const entry = await post(work, {
    source,
    date: document.date,
    mustPost: document.mustPost,
    narration: `${document.narration} · ${payer.number} ${payer.name}`,
    campusId: document.campusId ?? payer.campusId,
    lines: [debit('receivables', amount), ...document.otherSide].toSorted(
      (first, second) => Math.sign(second.amount) - Math.sign(first.amount),
    ),
  });
  const seq = payer.lastDocumentSeq + 1;
  await insertRows(work.db, 'payerDocuments', [
    {
      id,
      sealSeq: null,
      payerId: payer.id,
      seq,
      kind,
      number: source.number,
      date: entry.date,
      narration: shortened(document.narration),
      amount,
      unapplied: document.unapplied ?? ZERO,
      sourceKind: source.kind,
      sourceId: source.id,
      againstId: document.againstId ?? null,
      entryId: entry.id,
      postedBy: work.actor.name,
      postedAt: work.now,
    },
  ]);
  await updateRow(work.db, 'payerAccounts', payer.id, {
    balance: add(payer.balance, amount),
    lastDocumentSeq: seq,
  });
  return { id, number: source.number, entry };
}
