import type { Module } from '#platform/module.ts';
import { accountList } from './account-list.ts';
import { migrations } from './migrations.ts';
import { openPeriods } from './periods.ts';
import { entrySeries } from './post.ts';
import { entriesBalance, journalChain } from './proofs.ts';
import { createStarterChart } from './starter-chart.ts';
import { trialBalance } from './trial-balance.ts';

export const ledgerModule: Module = {
  name: 'ledger',
  migrations,
  permissions: {
    'ledger.view': ['bursar', 'accountant', 'auditor'],
    'ledger.post': ['bursar', 'accountant'],
    'ledger.manage': ['bursar'],
  },
  setUp: createStarterChart,
  hooks: {
    booksBegin: (work, firstDay) =>
      openPeriods(work, firstDay, firstDay > work.today ? firstDay : work.today),
  },
  chains: [journalChain],
  checks: [entriesBalance],
  lists: [accountList],
  reports: [trialBalance],
  series: [entrySeries],
};
