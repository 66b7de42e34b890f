export { billableStudents } from './invoicing/billable.ts';
export { invoiceStudents, invoiceTerm } from './invoicing/invoice-term.ts';
export { saveShare, shareSchema } from './sponsors/save-share.ts';
export { saveStructure, structureSchema } from './structures/save-structure.ts';
