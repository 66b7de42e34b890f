import type { Flag } from '#platform/database/tables.ts';
import type { Editable, Sealed } from '#platform/tables.ts';
import type { Day, Instant } from '#shared/dates.ts';
import type { Money } from '#shared/money.ts';

export const ACCOUNT_TYPES = ['asset', 'liability', 'equity', 'income', 'expense'] as const;
export type AccountType = (typeof ACCOUNT_TYPES)[number];

declare module '#platform/database/tables.ts' {
  interface Tables {
    accounts: Editable & { code: string; name: string; type: AccountType; active: Flag };
    /** The account that does each job. Codes and names are the institution's to change. */
    accountRoles: { role: string; accountId: string };
    periods: Editable & { code: string; startsOn: Day; endsOn: Day; status: 'open' | 'closed' };
    journalEntries: Sealed & {
      number: string;
      date: Day;
      periodId: string;
      narration: string;
      campusId: string | null;
      /** The document behind the entry, whose page is `/<sourceKind>/<sourceId>`. */
      sourceKind: string;
      sourceId: string;
      sourceNumber: string;
      reversesId: string | null;
      postedBy: string;
      postedAt: Instant;
    };
    /** Debits are positive. The entry's date and campus are repeated, so that sums need no join. */
    journalLines: {
      entryId: string;
      position: number;
      accountId: string;
      amount: Money;
      memo: string | null;
      date: Day;
      campusId: string | null;
      unitId: string | null;
      fundId: string | null;
      projectId: string | null;
    };
  }
}
