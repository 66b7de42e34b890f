import { inScope } from '#platform/access/scope.ts';
import { startsWith } from '#platform/database/queries.ts';
import type { Lookup } from '#platform/lookups/lookup.ts';

const byNumber: Pick<Lookup, 'permission' | 'hasPage' | 'matches'> = {
  permission: 'cashiering.view',
  hasPage: true,
  matches: (_work, typed) => startsWith('choice.code', typed.toUpperCase()),
};

export const lookups: Lookup[] = [
  {
    ...byNumber,
    name: 'receipts',
    kind: 'receipt',
    choices: (work) =>
      work.db
        .selectFrom('receipts')
        .innerJoin('shifts', 'shifts.id', 'receipts.shiftId')
        .select(['receipts.id', 'receipts.number as code', 'receipts.paidBy as name'])
        .where(inScope(work, 'shifts.campusId')),
  },
  {
    ...byNumber,
    name: 'shifts',
    kind: 'shift',
    choices: (work) =>
      work.db
        .selectFrom('shifts')
        .select(['id', 'number as code', 'cashierName as name'])
        .where(inScope(work, 'campusId')),
  },
  {
    ...byNumber,
    name: 'bankings',
    kind: 'banking',
    choices: (work) =>
      work.db
        .selectFrom('bankings')
        .select(['id', 'number as code', 'madeBy as name'])
        .where(inScope(work, 'campusId')),
  },
];
