import { startJob } from '#platform/jobs/jobs.ts';
import { runTask } from '#platform/jobs/task.ts';
import { action, byId, mutation, nothing, query, router } from '#platform/rpc/procedures.ts';
import { idSchema } from '#shared/schemas.ts';
import {
  invoiceStudent,
  quoteStudent,
  studentInvoiceSchema,
  studentTermSchema,
} from './invoicing/invoice-student.ts';
import { invoiceTerm, termRunSchema } from './invoicing/invoice-term.ts';
import { currentTerm, readOverview, studentFees } from './overview.ts';
import { saveShare, shareSchema } from './sponsors/save-share.ts';
import { getShare } from './sponsors/shares-of.ts';
import { copySchema, copyStructures } from './structures/copy-structures.ts';
import { saveStructure, structureSchema } from './structures/save-structure.ts';
import { structureDetails, structurePdf } from './structures/structure-details.ts';

export const feesRouter = router({
  overview: query('fees.view', nothing, (work) => runTask(work, readOverview, null)),
  currentTerm: query('fees.view', nothing, currentTerm),
  student: query('fees.view', byId, studentFees),
  share: query('fees.view', byId, getShare),
  structure: query('fees.view', byId, structureDetails),
  structurePdf: query('fees.view', byId.extend({ intakeId: idSchema.optional() }), structurePdf),
  saveStructure: mutation('fees.manage', structureSchema, saveStructure),
  copyStructures: mutation('fees.manage', copySchema, copyStructures),
  saveShare: mutation('fees.manage', shareSchema, saveShare),
  quoteStudent: query('fees.invoice', studentTermSchema, quoteStudent),
  invoiceStudent: mutation('fees.invoice', studentInvoiceSchema, invoiceStudent),
  invoiceTerm: action('fees.invoice', termRunSchema, (caller, input) =>
    startJob(caller, invoiceTerm, input),
  ),
});
