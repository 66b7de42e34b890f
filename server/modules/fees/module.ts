import type { Module } from '#platform/module.ts';
import { invoiceTerm } from './invoicing/invoice-term.ts';
import { migrations } from './migrations.ts';

export const feesModule: Module = {
  name: 'fees',
  optional: true,
  migrations,
  permissions: {
    'fees.view': ['bursar', 'accountant', 'auditor'],
    'fees.invoice': ['bursar', 'accountant'],
    'fees.manage': ['bursar'],
  },
  tasks: [invoiceTerm],
};
