import { startJob } from '#platform/jobs/jobs.ts';
import { runTask } from '#platform/jobs/task.ts';
import { sendingSchema, sendTemplate } from '#platform/messages/templates.ts';
import { action, byId, mutation, query, router } from '#platform/rpc/procedures.ts';
import { textSchema } from '#shared/schemas.ts';
import { awardSchema, cancelAward, grantAward } from './adjustments/awards.ts';
import { creditNoteSchema, issueCreditNote } from './adjustments/credit-note.ts';
import { debitNoteSchema, issueDebitNote } from './adjustments/debit-note.ts';
import { refundPayer, refundSchema } from './adjustments/refund-payer.ts';
import { releaseDeposit, releaseSchema } from './adjustments/release-deposit.ts';
import { reverseInvoice } from './adjustments/reverse-invoice.ts';
import { chargeLateFees, lateFeeRunSchema } from './arrears/late-fees.ts';
import { letterMessage } from './arrears/letter-message.ts';
import { lettersPdfSchema, printLetters } from './arrears/letters-pdf.ts';
import { issueLetter, issueLetters, letterRunSchema, letterSchema } from './arrears/letters.ts';
import { agreePlan, endPlan, planSchema } from './arrears/plans.ts';
import { challanPdf } from './challans/challan-pdf.ts';
import { cancelChallan, challanSchema, issueChallan } from './challans/issue-challan.ts';
import { documentDetails } from './pages/document-details.ts';
import { documentPdf } from './pages/document-pdf.ts';
import { payerSummary } from './pages/payer-summary.ts';
import { printStatement, statementSchema } from './pages/statement-pdf.ts';

const withReason = byId.extend({ reason: textSchema(200) });

export const receivablesRouter = router({
  payer: query('receivables.view', byId, payerSummary),
  document: query('receivables.view', byId, documentDetails),
  documentPdf: query('receivables.view', byId, documentPdf),
  challanPdf: query('receivables.view', byId, challanPdf),
  statementPdf: query('receivables.view', statementSchema, (work, input) =>
    runTask(work, printStatement, input),
  ),
  lettersPdf: query('receivables.view', lettersPdfSchema, (work, input) =>
    runTask(work, printLetters, input),
  ),

  debitNote: mutation('receivables.bill', debitNoteSchema, issueDebitNote),
  issueChallan: mutation('receivables.bill', challanSchema, issueChallan),
  cancelChallan: mutation('receivables.bill', byId, cancelChallan),
  issueLetter: mutation('receivables.bill', letterSchema, issueLetter),
  sendLetter: mutation('receivables.bill', sendingSchema, (work, input) =>
    sendTemplate(work, letterMessage, input),
  ),
  issueLetters: action('receivables.bill', letterRunSchema, (caller, input) =>
    startJob(caller, issueLetters, input),
  ),
  chargeLateFees: action('receivables.bill', lateFeeRunSchema, (caller, input) =>
    startJob(caller, chargeLateFees, input),
  ),

  creditNote: mutation('receivables.credit', creditNoteSchema, issueCreditNote),
  reverseInvoice: mutation('receivables.credit', withReason, reverseInvoice),
  award: mutation('receivables.credit', awardSchema, grantAward),
  cancelAward: mutation('receivables.credit', withReason, cancelAward),
  agreePlan: mutation('receivables.credit', planSchema, agreePlan),
  endPlan: mutation('receivables.credit', withReason, endPlan),

  refund: mutation('receivables.refund', refundSchema, refundPayer),
  releaseDeposit: mutation('receivables.refund', releaseSchema, releaseDeposit),
});
