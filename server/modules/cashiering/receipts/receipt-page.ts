import { assertInScope, may } from '#platform/access/scope.ts';
import { findRecord, getRecord, type RowOf } from '#platform/records.ts';
import { settingsOf } from '#platform/settings/settings.ts';
import type { Work } from '#platform/work.ts';
import type { Money } from '#shared/money.ts';
import type { ReceiptLine } from '#shared/till/documents.ts';
import { tillSettings } from '../settings.ts';
import type { Shift } from '../shifts/shift-cash.ts';
import { signedReceiptOf } from './copy-receipt.ts';
import { tendersOf } from './tender-accounts.ts';

export interface ReceiptPage extends RowOf<'receipts'> {
  till: string;
  shift: Pick<Shift, 'number' | 'status' | 'cashierName'>;
  payer: { number: string; name: string } | null;
  /** As printed. */
  lines: ReceiptLine[];
  tenders: RowOf<'receiptTenders'>[];
  entries: { id: string; number: string; date: string; narration: string }[];
  chequePenalty: Money;
  maySupervise: boolean;
}

export async function receiptPage(work: Work, { id }: { id: string }): Promise<ReceiptPage> {
  const receipt = await getRecord(work, 'receipts', id);
  const { number, status, cashierName, ...shift } = await getRecord(
    work,
    'shifts',
    receipt.shiftId,
  );
  assertInScope(work, shift.campusId);
  const payer = receipt.payerId
    ? await findRecord(work, 'payerAccounts', receipt.payerId)
    : undefined;
  return {
    ...receipt,
    till: (await getRecord(work, 'workstations', shift.workstationId)).name,
    shift: { number, status, cashierName },
    payer: payer ? { number: payer.number, name: payer.name } : null,
    lines: (await signedReceiptOf(work, receipt)).lines,
    tenders: await tendersOf(work, id),
    entries: await work.db
      .selectFrom('journalEntries')
      .select(['id', 'number', 'date', 'narration'])
      .where('sourceId', '=', id)
      .orderBy('postedAt')
      .orderBy('number')
      .execute(),
    chequePenalty: (await settingsOf(work, tillSettings)).chequePenalty,
    maySupervise: may(work, 'till.supervise') && shift.cashierId !== work.actor.userId,
  };
}
