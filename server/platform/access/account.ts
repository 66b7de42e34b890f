import type { Updateable } from 'kysely';
import { DAY_MILLISECONDS, type Instant } from '#shared/dates.ts';
import { audit } from '../audit/audit.ts';
import type { Tables } from '../database/tables.ts';
import type { RowOf } from '../records.ts';
import type { Work } from '../work.ts';

export type Account = RowOf<'users'>;

/** For what signing in changes. It leaves the version alone, so that it spoils nobody's edit. */
export async function noteOnAccount(
  work: Work,
  id: string,
  changes: Updateable<Tables['users']>,
): Promise<void> {
  await work.db.updateTable('users').set(changes).where('id', '=', id).execute();
}

export function auditAccount(
  work: Work,
  { id, login }: Pick<Account, 'id' | 'login'>,
  action: string,
  after?: object,
): Promise<void> {
  return audit(work, { kind: 'user', id, label: login, action, after });
}

/** Whether a limit of so many days has run out. A limit of zero never does. */
export function daysHavePassed(work: Work, since: Instant | null, days: number): boolean {
  return (
    days > 0 &&
    since !== null &&
    Date.parse(work.now) - Date.parse(since) >= days * DAY_MILLISECONDS
  );
}
