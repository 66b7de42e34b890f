import type { Series } from '#platform/numbering/series.ts';

const table = 'payerDocuments';

export const invoiceSeries: Series = {
  name: 'invoice',
  title: 'document-kind.invoice',
  pattern: 'INV/{year}/{seq:6}',
  table,
};
export const debitNoteSeries: Series = {
  name: 'debit-note',
  title: 'document-kind.debit-note',
  pattern: 'DN/{year}/{seq:5}',
  table,
};
export const creditNoteSeries: Series = {
  name: 'credit-note',
  title: 'document-kind.credit-note',
  pattern: 'CN/{year}/{seq:5}',
  table,
};
export const refundSeries: Series = {
  name: 'refund',
  title: 'document-kind.refund',
  pattern: 'RF/{year}/{seq:5}',
  table,
};
export const challanSeries: Series = {
  name: 'challan',
  title: 'record.challan',
  pattern: 'CH{yy}{seq:6}',
  table: 'challans',
};
export const letterSeries: Series = {
  name: 'demand-letter',
  title: 'record.demand-letter',
  pattern: 'DL/{year}/{seq:5}',
  table: 'demandLetters',
};
