import { assertInScope, may } from '#platform/access/scope.ts';
import { findRecord, getRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { slipPdf } from '#shared/printing/slip-pdf.ts';
import { refuse } from '#shared/refusal.ts';
import type { FileContent } from '#shared/schemas.ts';
import { shiftSlip } from '#shared/till/shift-slips.ts';
import { summariseShift } from '#shared/till/shift-summary.ts';
import type { Slip } from '#shared/till/slip.ts';
import { readDocument } from '../delivery/post-document.ts';
import type { Shift } from './shift-cash.ts';
import { unpostedCount } from './supervise-shift.ts';

export interface ShiftPage extends Shift {
  till: string;
  bankingNumber: string | null;
  unposted: number;
  /** The X or Z report, as the till's documents tell it. */
  report: Slip;
  maySupervise: boolean;
}

export async function shiftPage(work: Work, { id }: { id: string }): Promise<ShiftPage> {
  const shift = await getRecord(work, 'shifts', id);
  assertInScope(work, shift.campusId);
  const own = shift.cashierId === work.actor.userId;
  // Whoever counts the drawer counts it blind, whatever else she may see.
  if (own && shift.status === 'open') throw refuse('cashiering.blind');

  const { name: till } = await getRecord(work, 'workstations', shift.workstationId);
  const stored = await work.db
    .selectFrom('tillDocuments')
    .select('body')
    .where('shiftId', '=', id)
    .where('status', '<>', 'dismissed')
    .orderBy('seq')
    .execute();
  const unposted = await unpostedCount(work, id);
  const summary = summariseShift(stored.flatMap(({ body }) => readDocument(body) ?? []));
  return {
    ...shift,
    till,
    unposted,
    bankingNumber:
      shift.bankingId && ((await findRecord(work, 'bankings', shift.bankingId))?.number ?? null),
    report: shiftSlip({ institution: work.institution, tillName: till }, summary, {
      outstanding: unposted,
    }),
    maySupervise: !own && may(work, 'till.supervise'),
  };
}

export async function shiftReportPdf(work: Work, input: { id: string }): Promise<FileContent> {
  const { number, report } = await shiftPage(work, input);
  return slipPdf(number, report);
}
