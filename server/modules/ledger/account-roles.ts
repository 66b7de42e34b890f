import type { Work } from '#platform/work.ts';
import type { AccountType } from './tables.ts';

/** The jobs for which the system needs an account, with each one's first code. */
export const ROLE_ACCOUNTS = {
  'till-cash': { code: '110100', type: 'asset' },
  'main-cash': { code: '110200', type: 'asset' },
  cheques: { code: '110300', type: 'asset' },
  'card-clearing': { code: '110400', type: 'asset' },
  'mobile-money': { code: '110500', type: 'asset' },
  bank: { code: '111100', type: 'asset' },
  receivables: { code: '120100', type: 'asset' },
  deposits: { code: '210100', type: 'liability' },
  suspense: { code: '219900', type: 'liability' },
  'accumulated-surplus': { code: '310100', type: 'equity' },
  'fee-income': { code: '410100', type: 'income' },
  'penalty-income': { code: '420100', type: 'income' },
  'other-income': { code: '490100', type: 'income' },
  bursaries: { code: '510100', type: 'expense' },
  waivers: { code: '510200', type: 'expense' },
  'cash-over-short': { code: '590100', type: 'expense' },
} as const satisfies Record<string, { code: string; type: AccountType }>;

export type AccountRole = keyof typeof ROLE_ACCOUNTS;

/** Each of these must equal a sub-ledger, so only that sub-ledger may post to it. */
export const CONTROL_ROLES: readonly AccountRole[] = ['receivables', 'till-cash'];

export async function accountIdFor(work: Work, role: AccountRole): Promise<string> {
  const { accountId } = await work.db
    .selectFrom('accountRoles')
    .select('accountId')
    .where('role', '=', role)
    .executeTakeFirstOrThrow();
  return accountId;
}

export async function isControlAccount(work: Work, accountId: string): Promise<boolean> {
  const role = await work.db
    .selectFrom('accountRoles')
    .select('role')
    .where('accountId', '=', accountId)
    .where('role', 'in', CONTROL_ROLES)
    .executeTakeFirst();
  return role !== undefined;
}
