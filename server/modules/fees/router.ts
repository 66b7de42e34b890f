import { startJob } from '#platform/jobs/jobs.ts';
import { action, mutation, query, router } from '#platform/rpc/procedures.ts';
import {
  invoiceStudent,
  quoteStudent,
  studentInvoiceSchema,
  studentTermSchema,
} from './invoicing/invoice-student.ts';
import { invoiceTerm, termRunSchema } from './invoicing/invoice-term.ts';
import { saveShare, shareSchema } from './sponsors/save-share.ts';
import { copySchema, copyStructures } from './structures/copy-structures.ts';
import { saveStructure, structureSchema } from './structures/save-structure.ts';

export const feesRouter = router({
  saveStructure: mutation('fees.manage', structureSchema, saveStructure),
  copyStructures: mutation('fees.manage', copySchema, copyStructures),
  saveShare: mutation('fees.manage', shareSchema, saveShare),
  quoteStudent: query('fees.invoice', studentTermSchema, quoteStudent),
  invoiceStudent: mutation('fees.invoice', studentInvoiceSchema, invoiceStudent),
  invoiceTerm: action('fees.invoice', termRunSchema, (caller, input) =>
    startJob(caller, invoiceTerm, input),
  ),
});
