import { z } from 'zod';
import { sendingSchema, sendTemplate } from '#platform/messages/templates.ts';
import { byId, mutation, nothing, query, router } from '#platform/rpc/procedures.ts';
import { unsignedMoneySchema } from '#shared/money.ts';
import { slipPdf } from '#shared/printing/slip-pdf.ts';
import { idSchema, optionalTextSchema, textSchema } from '#shared/schemas.ts';
import { bankingSchema, bankShifts, unbankedShifts } from './banking/bank-shifts.ts';
import { bankingPage, bankingSlipPdf } from './banking/banking-slip.ts';
import { tillRouter } from './delivery/router.ts';
import { resolutionSchema, resolveException } from './exceptions/resolve-exception.ts';
import { bounceCheque, bounceSchema } from './receipts/bounce-cheque.ts';
import { cancelClosedReceipt } from './receipts/cancel-receipt.ts';
import { copyReceipt } from './receipts/copy-receipt.ts';
import { receiptMessage } from './receipts/receipt-message.ts';
import { receiptPage } from './receipts/receipt-page.ts';
import { releaseFromSuspense } from './receipts/release-from-suspense.ts';
import { verifyReceipt } from './receipts/verify-receipt.ts';
import { shiftPage, shiftReportPdf } from './shifts/shift-page.ts';
import { closeAbandonedShift, signOffShift } from './shifts/supervise-shift.ts';
import { tillOverview } from './till-overview.ts';

const withReason = byId.extend({ reason: textSchema(200) });

export const cashieringRouter = router({
  till: tillRouter,
  overview: query('cashiering.view', nothing, tillOverview),
  resolveException: mutation('till.supervise', resolutionSchema, resolveException),

  receipt: query('cashiering.view', byId, receiptPage),
  verifyReceipt: query(
    ['cashiering.view', 'till.operate'],
    z.object({ code: textSchema(600) }),
    verifyReceipt,
  ),
  copyReceipt: mutation('till.supervise', byId, async (work, { id }) => {
    const { number, slip } = await copyReceipt(work, id);
    return slipPdf(number, slip);
  }),
  sendReceipt: mutation('till.supervise', sendingSchema, (work, input) =>
    sendTemplate(work, receiptMessage, input),
  ),
  cancelReceipt: mutation('till.supervise', withReason, cancelClosedReceipt),
  bounceCheque: mutation('till.supervise', bounceSchema, bounceCheque),
  releaseFromSuspense: mutation(
    'till.supervise',
    withReason.extend({ payerId: idSchema.nullable() }),
    releaseFromSuspense,
  ),

  shift: query('cashiering.view', byId, shiftPage),
  shiftReport: query('cashiering.view', byId, shiftReportPdf),
  signOffShift: mutation(
    'till.supervise',
    byId.extend({ note: optionalTextSchema(200) }),
    signOffShift,
  ),
  closeAbandonedShift: mutation(
    'till.supervise',
    withReason.extend({ counted: unsignedMoneySchema }),
    closeAbandonedShift,
  ),

  unbanked: query('till.supervise', nothing, unbankedShifts),
  bank: mutation('till.supervise', bankingSchema, bankShifts),
  banking: query('cashiering.view', byId, bankingPage),
  bankingSlip: query('cashiering.view', byId, bankingSlipPdf),
});
