import { z } from 'zod';
import { positiveMoneySchema, unsignedMoneySchema } from '#shared/money.ts';
import { slipPdf } from '#shared/printing/slip-pdf.ts';
import { found } from '#shared/refusal.ts';
import { idSchema, optionalTextSchema, textSchema } from '#shared/schemas.ts';
import { countsSchema } from '#shared/till/documents.ts';
import { permitted, router, signedIn } from '../procedures.ts';
import { credentialsSchema } from '../session-router.ts';
import { accountOf, findPayers, findPayersAfresh } from './accounts.ts';
import { cancelReceipt, listReceipts, reprintReceipt } from './correct-receipt.ts';
import { issueReceipt, paymentSchema } from './issue-receipt.ts';
import { closeShift, dropCash, latestShiftReport, openShift, printShiftReport } from './shifts.ts';
import { tillState } from './state.ts';
import { tillOf } from './till.ts';

const atTill = (need: Parameters<typeof permitted>[0]) =>
  permitted(need).use(({ ctx, next }) => next({ ctx: { till: tillOf(ctx.station, ctx.user) } }));
const cashier = atTill('till.operate');
const cashierOrSupervisor = atTill(['till.operate', 'till.supervise']);
const typed = z.object({ typed: z.string().max(600) });

export const tillRouter = router({
  link: signedIn.query(({ ctx }) => ctx.station.sync.status()),
  state: cashierOrSupervisor.query(({ ctx }) => tillState(ctx.till)),

  // Mutations, so that what is typed or scanned stays out of addresses.
  search: cashier.input(typed).mutation(({ ctx, input }) => findPayers(ctx.till, input.typed)),
  find: cashier.input(typed).mutation(({ ctx, input }) => findPayersAfresh(ctx.till, input.typed)),
  account: cashier
    .input(z.object({ payerId: idSchema }))
    .query(({ ctx, input }) => accountOf(ctx.till, input.payerId)),

  issueReceipt: cashier
    .input(paymentSchema)
    .mutation(({ ctx, input }) => issueReceipt(ctx.till, input)),
  receipts: cashier.input(typed).query(({ ctx, input }) => listReceipts(ctx.till, input.typed)),
  reprint: cashier
    .input(z.object({ receiptId: idSchema }))
    .mutation(({ ctx, input }) => reprintReceipt(ctx.till, input.receiptId)),
  cancel: cashier
    .input(
      z.object({ receiptId: idSchema, reason: textSchema(200), supervisor: credentialsSchema }),
    )
    .mutation(({ ctx, input }) => cancelReceipt(ctx.till, input)),

  openShift: cashier
    .input(z.object({ float: unsignedMoneySchema }))
    .mutation(({ ctx, input }) => openShift(ctx.till, input.float)),
  dropCash: cashier
    .input(
      z.object({ id: idSchema, amount: positiveMoneySchema, reference: optionalTextSchema(60) }),
    )
    .mutation(({ ctx, input }) => dropCash(ctx.till, input)),
  closeShift: cashierOrSupervisor
    .input(z.object({ counts: countsSchema }))
    .mutation(({ ctx, input }) => closeShift(ctx.till, input.counts)),
  shiftReport: cashierOrSupervisor.query(({ ctx }) => latestShiftReport(ctx.till)),
  printShiftReport: cashierOrSupervisor.mutation(({ ctx }) => printShiftReport(ctx.till)),

  /** The last thing that was printed, or shown for want of a printer. */
  lastPdf: cashierOrSupervisor.query(({ ctx }) => {
    const { name, slip } = found(ctx.station.lastPrintout);
    return slipPdf(name, slip);
  }),
});
