import { extendChain } from '#shared/till/chain.ts';
import { keyOf } from '#shared/search-words.ts';
import {
  EMPTY_CHAIN,
  singleUseReferences,
  tillDocumentSchema,
  type ChainHead,
  type DocumentOf,
  type Envelope,
  type Receipt,
  type TillDocument,
  type Unplaced,
} from '#shared/till/documents.ts';
import type { Identity } from '../identity.ts';
import type { SqliteFile } from '../sqlite-file.ts';

export const JOURNAL_TABLES = `
  create table journal (
    workstation_id text not null, seq integer not null, id text not null unique, kind text not null,
    shift_id text not null, payer_id text, receipt_id text, hash text not null, body text not null, signature text not null,
    primary key (workstation_id, seq)
  );
  create index journal_by_kind on journal (workstation_id, kind, seq);
  create index journal_by_payer on journal (payer_id, seq) where payer_id is not null;
  create index journal_by_receipt on journal (receipt_id, kind) where receipt_id is not null;
  create table journal_references (reference text not null, receipt_id text not null, primary key (reference, receipt_id)) without rowid;`;

/** The till's own record. Nothing in it is ever changed or removed. */
export interface Journal {
  head(): ChainHead;
  hashAt(seq: number): string | undefined;
  /** Chains, signs and stores a document. It is on the disk when this returns. */
  append<Content extends Unplaced>(content: Content, payerId?: string): DocumentOf<Content['kind']>;
  envelopesAfter(seq: number, most: number): Envelope[];
  find(id: string): TillDocument | undefined;
  last<Kind extends TillDocument['kind']>(kind: Kind): DocumentOf<Kind> | undefined;
  count(kind: TillDocument['kind'], afterSeq?: number): number;
  ofShift(opening: DocumentOf<'shift-opened'>): TillDocument[];
  /** A payer's receipts and cancellations, in order. */
  ofPayer(payerId: string, afterSeq: number): TillDocument[];
  countAbout(receiptId: string, kind: 'reprint' | 'cancellation'): number;
  /** The newest receipts whose number or payer holds the text. */
  recentReceipts(typed: string, most: number): Receipt[];
  /** The standing receipt of this machine that has used a bank or mobile-money reference. */
  receiptUsing(reference: string): Receipt | undefined;
}

export function openJournal(file: SqliteFile, { workstation, signer }: Identity): Journal {
  const mine = workstation.id;
  const select = <Document = TillDocument>(where: string, ...parameters: unknown[]): Document[] =>
    file
      .all<{ body: string }>(`select body from journal where ${where}`, ...parameters)
      .map(({ body }) => JSON.parse(body) as Document);
  const countWhere = (where: string, ...parameters: unknown[]): number =>
    file.get<{ count: number }>(
      `select count(*) as count from journal where ${where}`,
      ...parameters,
    )?.count ?? 0;
  const head = (): ChainHead =>
    file.get<ChainHead>(
      'select seq, hash from journal where workstation_id = ? order by seq desc limit 1',
      mine,
    ) ?? EMPTY_CHAIN;

  return {
    head,
    hashAt: (seq) =>
      seq === 0
        ? ''
        : file.get<ChainHead>(
            'select hash from journal where workstation_id = ? and seq = ?',
            mine,
            seq,
          )?.hash,
    append: <Content extends Unplaced>(content: Content, payerId?: string) =>
      file.transaction(() => {
        const {
          document,
          envelope,
          head: next,
        } = extendChain({ workstationId: mine, signer }, head(), content);
        // What the server could not read must fail here, before the money is taken.
        tillDocumentSchema.parse(document);
        const receiptId = 'receiptId' in document ? document.receiptId : null;
        file.run(
          'insert into journal values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
          mine,
          next.seq,
          document.id,
          document.kind,
          document.shiftId,
          payerId ?? null,
          receiptId,
          next.hash,
          envelope.body,
          envelope.signature,
        );
        for (const reference of document.kind === 'receipt'
          ? singleUseReferences(document.tenders)
          : []) {
          file.run('insert into journal_references values (?, ?)', keyOf(reference), document.id);
        }
        return document as DocumentOf<Content['kind']>;
      }),
    envelopesAfter: (seq, most) =>
      file.all<Envelope>(
        'select body, signature from journal where workstation_id = ? and seq > ? and seq <= ? order by seq',
        mine,
        seq,
        seq + most,
      ),
    find: (id) => select('id = ?', id)[0],
    last: <Kind extends TillDocument['kind']>(kind: Kind) =>
      select<DocumentOf<Kind>>(
        'workstation_id = ? and kind = ? order by seq desc limit 1',
        mine,
        kind,
      )[0],
    count: (kind, afterSeq = 0) =>
      countWhere('workstation_id = ? and kind = ? and seq > ?', mine, kind, afterSeq),
    ofShift: (opening) =>
      select(
        'workstation_id = ? and seq >= ? and shift_id = ? order by seq',
        mine,
        opening.seq,
        opening.shiftId,
      ),
    ofPayer: (payerId, afterSeq) =>
      select(
        'payer_id = ? and seq > ? and +workstation_id = ? order by seq',
        payerId,
        afterSeq,
        mine,
      ),
    countAbout: (receiptId, kind) => countWhere('receipt_id = ? and kind = ?', receiptId, kind),
    recentReceipts: (typed, most) =>
      select<Receipt>(
        `workstation_id = ? and kind = 'receipt' and instr(lower(concat_ws(' ', body ->> 'number', body ->> 'paidBy', body ->> '$.payer.number')), lower(?)) order by seq desc limit ?`,
        mine,
        typed,
        most,
      ),
    receiptUsing: (reference) =>
      select<Receipt>(
        `id in (select receipt_id from journal_references where reference = ?) and not exists (select 1 from journal as later where later.receipt_id = journal.id and later.kind = 'cancellation')`,
        keyOf(reference),
      )[0],
  };
}
