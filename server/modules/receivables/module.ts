import { accountIdFor } from '#modules/ledger/index.ts';
import { saveItem } from '#platform/lists/save-item.ts';
import type { Module } from '#platform/module.ts';
import { t } from '#shared/texts/index.ts';
import { migrations } from './migrations.ts';
import { payerLookup } from './payer-accounts.ts';
import { allocationsAddUp, payerDocumentChain, payersEqualControl } from './proofs.ts';
import { creditNoteSeries, debitNoteSeries, invoiceSeries, refundSeries } from './series.ts';
import { voteHeadList } from './vote-head-list.ts';

export const receivablesModule: Module = {
  name: 'receivables',
  migrations,
  permissions: {
    'receivables.view': ['bursar', 'accountant', 'supervisor', 'auditor'],
    'receivables.manage': ['bursar'],
  },
  async setUp(work) {
    await saveItem(work, voteHeadList, {
      values: {
        code: 'PENALTY',
        name: t('receivables.penalties'),
        priority: 90,
        accountId: await accountIdFor(work, 'penalty-income'),
      },
    });
    await saveItem(work, voteHeadList, {
      values: {
        code: 'SUNDRY',
        name: t('receivables.sundry'),
        priority: 99,
        accountId: await accountIdFor(work, 'other-income'),
        soldAtTill: true,
      },
    });
  },
  chains: [payerDocumentChain],
  checks: [payersEqualControl, allocationsAddUp],
  lists: [voteHeadList],
  lookups: [payerLookup],
  series: [invoiceSeries, debitNoteSeries, creditNoteSeries, refundSeries],
};
