import { z } from 'zod';
import { assertInScope } from '#platform/access/scope.ts';
import { audit } from '#platform/audit/audit.ts';
import { selectByKeys } from '#platform/database/queries.ts';
import { getRecord } from '#platform/records.ts';
import type { Work } from '#platform/work.ts';
import { subtract, unsignedMoneySchema, ZERO } from '#shared/money.ts';
import { refuse, type Refusal } from '#shared/refusal.ts';
import { daySchema, idSchema, optionalTextSchema, textSchema } from '#shared/schemas.ts';
import { CONTROL_ROLES } from './account-roles.ts';
import { post, type Posted, type Posting } from './post.ts';

const MAX_LINES = 500;

const lineSchema = z.object({
  accountId: idSchema.nullable(),
  debit: unsignedMoneySchema.nullish(),
  credit: unsignedMoneySchema.nullish(),
  memo: optionalTextSchema(300),
});

export const journalSchema = z.object({
  date: daySchema,
  narration: textSchema(300),
  reference: optionalTextSchema(60),
  campusId: idSchema.nullish(),
  /** Wholly blank lines are ignored, so that a refusal's path is the line on the screen. */
  lines: z.array(lineSchema).max(MAX_LINES),
});

/** Posts a journal that a person has written. */
export async function postJournal(
  work: Work,
  journal: z.output<typeof journalSchema>,
): Promise<Posted> {
  const campusId = journal.campusId ?? null;
  await assertJournalCampus(work, campusId, 'campusId');
  const barred = await barredAccounts(
    work,
    journal.lines.flatMap(({ accountId }) => accountId ?? []),
  );

  const lines = journal.lines.flatMap(({ accountId, debit, credit, memo }, index) => {
    if (!accountId && !debit && !credit && !memo) return [];
    const at = (field: string): string => `lines.${index}.${field}`;
    if (!accountId) throw refuse('input.choose', {}, at('accountId'));
    const refusal = barred.get(accountId);
    if (refusal) throw refuse(refusal.id, refusal.values, at('accountId'));
    if (debit && credit) throw refuse('ledger.both-sides', {}, at('credit'));
    if (!debit && !credit) throw refuse('ledger.no-amount', {}, at('debit'));
    return [{ account: { id: accountId }, amount: subtract(debit ?? ZERO, credit ?? ZERO), memo }];
  });
  const { date, narration, reference } = journal;
  return postAudited(work, { date, narration, campusId, lines, reference: reference ?? undefined });
}

/** A manual entry is its own document, and so has its own audit row. */
export async function postAudited(work: Work, posting: Posting): Promise<Posted> {
  const posted = await post(work, posting);
  await audit(work, {
    kind: 'entry',
    id: posted.id,
    label: posted.number,
    action: 'posted',
    after: { date: posted.date, narration: posting.narration },
  });
  return posted;
}

/** An entry of no campus is the whole institution's, and so is not for one campus's accountant. */
export async function assertJournalCampus(
  work: Work,
  campusId: string | null,
  field?: string,
): Promise<void> {
  if (campusId === null && work.scope !== 'all') throw refuse('ledger.campus-needed', {}, field);
  assertInScope(work, campusId, field);
  if (campusId) await getRecord(work, 'campuses', campusId, field);
}

/** Those of the accounts that a manual journal may not use, each with its refusal. */
export async function barredAccounts(
  work: Work,
  accountIds: readonly string[],
): Promise<Map<string, Refusal>> {
  const controls = await work.db
    .selectFrom('accountRoles')
    .select('accountId')
    .where('role', 'in', CONTROL_ROLES)
    .execute();
  const accounts = await selectByKeys([...new Set(accountIds)], (batch) =>
    work.db
      .selectFrom('accounts')
      .select(['id', 'code', 'name', 'active'])
      .where('id', 'in', batch)
      .execute(),
  );
  return new Map(
    accounts.flatMap(({ id, code, name, active }): [string, Refusal][] => {
      const isControl = controls.some(({ accountId }) => accountId === id);
      if (active && !isControl) return [];
      const why = isControl ? 'ledger.control-account' : 'ledger.account-retired';
      return [[id, refuse(why, { account: `${code} ${name}` }, 'account')]];
    }),
  );
}
