import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { flag } from '../database/tables.ts';
import { updateRecord } from '../records.ts';
import type { Work } from '../work.ts';
import { noteOnAccount, type Account } from './account.ts';
import { hashPassword, matchesPassword } from './passwords.ts';
import { MAX_HISTORY, policyOf } from './policy.ts';

/** Refuses a password in one message that lists every rule which it breaks. */
export async function assertAcceptable(
  work: Work,
  password: string,
  { login, own, field = 'password' }: { login: string; own?: Account; field?: string },
): Promise<void> {
  const { minLength, mixed, withoutLogin, history } = await policyOf(work.db);
  const typed = password.normalize('NFKC');
  const broken = [
    Array.from(typed).length < minLength && t('password.too-short', { least: minLength }),
    mixed && !/\p{L}/u.test(typed) && t('password.no-letter'),
    mixed && !/\p{N}/u.test(typed) && t('password.no-digit'),
    mixed && !/[^\p{L}\p{M}\p{N}]/u.test(typed) && t('password.no-symbol'),
    withoutLogin && typed.toLowerCase().includes(login) && t('password.holds-login'),
    // Only its owner is told this. To an administrator it would confirm a guess.
    own &&
      (await isRecent(work, own, password, history)) &&
      t('password.used-before', { count: Math.max(history, 1) }),
  ].filter(Boolean);
  if (broken.length > 0) throw refuse('password.rejected', { rules: broken.join(' ') }, field);
}

/** The present password counts as the first of the history, and is always refused. */
async function isRecent(
  work: Work,
  account: Account,
  password: string,
  history: number,
): Promise<boolean> {
  const former = await work.db
    .selectFrom('formerPasswords')
    .select('passwordHash')
    .where('userId', '=', account.id)
    .orderBy('seq', 'desc')
    .execute();
  const recent = [account, ...former].slice(0, Math.max(history, 1));
  const matches = await Promise.all(
    recent.map(({ passwordHash }) => matchesPassword(password, passwordHash)),
  );
  return matches.includes(true);
}

/** Stores a password that its owner chose, and that `assertAcceptable` has passed. */
export async function setOwnPassword(
  work: Work,
  account: Account,
  password: string,
): Promise<void> {
  await updateRecord(
    work,
    'users',
    { kind: 'user', label: account.login, id: account.id },
    { passwordHash: await hashPassword(password) },
  );
  await keepFormer(work, account);
  await noteOnAccount(work, account.id, { mustChange: null, passwordSetAt: work.now });
}

/** Follows the storing of a password that someone else chose. */
export async function noteIssuedPassword(
  work: Work,
  userId: string,
  before: Account | undefined,
  mustChange: boolean,
): Promise<void> {
  if (before && !before.fromDirectory) await keepFormer(work, before);
  await noteOnAccount(work, userId, { mustChange: flag(mustChange), passwordSetAt: null });
}

/** `before` is the account as it was. Its version rises with each new password, and so orders them. */
async function keepFormer(work: Work, before: Account): Promise<void> {
  const { id: userId, passwordHash, version: seq } = before;
  await work.db
    .insertInto('formerPasswords')
    .values({ id: newId(), userId, passwordHash, seq })
    .execute();
  const kept = await work.db
    .selectFrom('formerPasswords')
    .select('id')
    .where('userId', '=', userId)
    .orderBy('seq', 'desc')
    .execute();
  for (const { id } of kept.slice(MAX_HISTORY))
    await work.db.deleteFrom('formerPasswords').where('id', '=', id).execute();
}
