import { sql } from 'kysely';
import { balanceOf } from '#modules/ledger/index.ts';
import type { Check } from '#platform/checks/check.ts';
import { countRows, selectByKeys, sumMoney } from '#platform/database/queries.ts';
import type { RowOf } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { total, ZERO } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';
import { verifiedHash } from '#shared/till/chain.ts';
import { EMPTY_CHAIN, placeSchema, type Receipt } from '#shared/till/documents.ts';
import { readDocument } from './delivery/post-document.ts';

const DOCUMENTS_PER_PAGE = 500;

type Stored = RowOf<'tillDocuments'>;

/** Walks each till's signed chain, and holds every receipt in the books against it. */
export const tillChainsAreWhole: Check = {
  name: 'tills',
  title: 'check.tills',
  async *faults(work) {
    const tills = await work.db
      .selectFrom('tills')
      .innerJoin('workstations', 'workstations.id', 'tills.id')
      .select(['tills.id', 'code', 'publicKey', 'headSeq', 'headHash'])
      .execute();
    for (const till of tills) yield* chainFaults(work, till);

    const unsigned = await work.db
      .selectFrom('receipts')
      .leftJoin('tillDocuments as stored', 'stored.id', 'receipts.tillDocumentId')
      .select('receipts.number')
      .where('stored.id', 'is', null)
      .execute();
    for (const { number } of unsigned) yield t('fault.receipt-unsigned', { number });
    const doubled = await work.db
      .selectFrom('receipts')
      .select(sql<string>`min(number)`.as('number'))
      .groupBy('tillDocumentId')
      .having(sql`count(*)`, '>', 1)
      .execute();
    for (const { number } of doubled) yield t('fault.receipt-doubled', { number });
  },
};

async function* chainFaults(
  work: Work,
  till: { id: string; code: string; publicKey: string; headSeq: number; headHash: string },
): AsyncGenerator<string> {
  const documents = work.db
    .selectFrom('tillDocuments')
    .selectAll()
    .where('workstationId', '=', till.id);
  let head = EMPTY_CHAIN;
  let receiptSeq = 0;
  for (;;) {
    const page = await documents
      .where('chainSeq', '>', head.seq)
      .orderBy('chainSeq')
      .limit(DOCUMENTS_PER_PAGE)
      .execute();
    if (page.length === 0) break;
    for (const stored of page) {
      const seq = stored.chainSeq ?? stored.seq;
      const where = { till: till.code, seq, id: stored.id };
      const sound = verifiedHash(till.publicKey, stored) === stored.hash;
      if (!sound) yield t('fault.till-document-altered', where);
      else if (
        seq !== head.seq + 1 ||
        placeSchema.parse(JSON.parse(stored.body)).previousHash !== head.hash
      )
        yield t('fault.till-document-missing', where);

      const document = readDocument(stored.body);
      if (document?.kind === 'receipt') {
        if (sound && document.receiptSeq !== receiptSeq + 1)
          yield t('fault.receipt-gap', { till: till.code, number: document.number });
        receiptSeq = document.receiptSeq;
      }
      head = { seq, hash: stored.hash };
    }
    yield* receiptFaults(work, page);
  }
  if (head.seq !== till.headSeq || head.hash !== till.headHash)
    yield t('fault.till-chain-cut', { till: till.code, seq: till.headSeq });

  const forked = await documents.where('chainSeq', 'is', null).execute();
  for (const stored of forked) {
    if (verifiedHash(till.publicKey, stored) !== stored.hash)
      yield t('fault.till-document-altered', { till: till.code, seq: stored.seq, id: stored.id });
  }
  yield* receiptFaults(work, forked);
}

async function* receiptFaults(work: Work, page: Stored[]): AsyncGenerator<string> {
  const signed = page.flatMap((stored): [Stored, Receipt][] => {
    const document = readDocument(stored.body);
    return document?.kind === 'receipt' ? [[stored, document]] : [];
  });
  const rows = await selectByKeys([...new Set(signed.map(([, { number }]) => number))], (numbers) =>
    work.db
      .selectFrom('receipts')
      .leftJoin('journalEntries as entry', 'entry.id', 'receipts.entryId')
      .leftJoin('payerDocuments as line', 'line.id', 'receipts.payerDocumentId')
      .selectAll('receipts')
      .select(['entry.sourceId', 'entry.date as entryDate', 'line.payerId as creditedPayerId'])
      .select((eb) => [
        eb
          .selectFrom('journalLines')
          .select(sumMoney('journalLines.amount').as('debits'))
          .whereRef('journalLines.entryId', '=', 'receipts.entryId')
          .where('journalLines.amount', '>', ZERO)
          .as('debits'),
        eb
          .selectFrom('auditEvents')
          .select(countRows().as('events'))
          .whereRef('auditEvents.recordId', '=', 'receipts.id')
          .where('auditEvents.action', 'in', ['cancelled', 'bounced'])
          .as('reversals'),
      ])
      .where('receipts.number', 'in', numbers)
      .execute(),
  );
  const rowOf = new Map(rows.map((row) => [row.tillDocumentId, row]));
  const tenders = await selectByKeys(
    rows.map(({ id }) => id),
    (ids) =>
      work.db
        .selectFrom('receiptTenders')
        .selectAll()
        .where('receiptId', 'in', ids)
        .orderBy('receiptId')
        .orderBy('position')
        .execute(),
  );
  const tendersOf = Map.groupBy(tenders, (tender) => tender.receiptId);
  const inWords = (list: Receipt['tenders']): string =>
    JSON.stringify(list.map(({ kind, amount, reference }) => [kind, amount, reference]));

  for (const [stored, receipt] of signed) {
    const row = rowOf.get(stored.id);
    if (!row) {
      yield t(stored.status === 'posted' ? 'fault.receipt-removed' : 'fault.receipt-waiting', {
        number: receipt.number,
      });
      continue;
    }
    const amount = total(receipt.tenders);
    const asSigned =
      row.amount === amount &&
      row.paidBy === receipt.paidBy &&
      row.shiftId === receipt.shiftId &&
      row.issuedAt === receipt.at &&
      inWords(tendersOf.get(row.id) ?? []) === inWords(receipt.tenders);
    const asPosted =
      row.debits === amount &&
      row.sourceId === row.id &&
      row.entryDate === row.date &&
      row.payerId === row.creditedPayerId;
    const asAudited =
      (row.status === 'cancelled' || row.status === 'bounced') === Number(row.reversals) > 0;
    if (!asSigned || !asPosted || !asAudited)
      yield t('fault.receipt-altered', { number: receipt.number, id: row.id });
  }
}

export const tillCashEqualsDrawers: Check = {
  name: 'till-cash',
  title: 'check.till-cash',
  async *faults(work) {
    const { expected } = await work.db
      .selectFrom('shifts')
      .select(sumMoney('expected').as('expected'))
      .where('status', '=', 'open')
      .executeTakeFirstOrThrow();
    const balance = await balanceOf(work, 'till-cash');
    if (expected !== balance)
      yield t('fault.till-cash-differs', {
        drawers: work.formats.money(expected),
        account: work.formats.money(balance),
      });
  },
};
