import { randomBytes } from 'node:crypto';
import type { SignedInUser } from '#shared/access.ts';
import { found, refuse } from '#shared/refusal.ts';
import { cleanText } from '#shared/schemas.ts';
import { hashOf } from '#shared/signing.ts';
import { audit } from '../audit/audit.ts';
import type { Platform } from '../platform.ts';
import { getRecord, updateRecord } from '../records.ts';
import { transact, type Work } from '../work.ts';
import { findActiveUser } from './actors.ts';
import { hashPassword, matchesPassword, passwordMarkOf } from './passwords.ts';

export const SESSION_SECONDS = 12 * 3600;

export async function signIn(
  platform: Platform,
  place: string,
  input: { login: string; password: string },
): Promise<{ token: string; user: SignedInUser; passwordMark: string }> {
  const account = await platform.database.reader
    .selectFrom('users')
    .selectAll()
    .where('login', '=', cleanText(input.login).toLowerCase())
    .executeTakeFirst();
  const accepted =
    (await matchesPassword(input.password, account?.passwordHash)) && account?.active === 1;
  // An unknown login is not recorded: people type their password into that box by mistake.
  if (!account) throw refuse('access.wrong-password');

  const token = randomBytes(32).toString('base64url');
  const actor = { userId: account.id, name: account.name, grants: {}, place };
  const user = await transact({ platform, actor, scope: [] }, async (work) => {
    await audit(work, {
      kind: 'user',
      id: account.id,
      label: account.login,
      action: accepted ? 'signed-in' : 'sign-in-failed',
    });
    if (!accepted) return undefined;
    const expiresAt = new Date(Date.parse(work.now) + SESSION_SECONDS * 1000).toISOString();
    await work.db
      .insertInto('sessions')
      .values({ tokenHash: hashOf(token), userId: account.id, expiresAt })
      .execute();
    return findActiveUser(platform, work.db, account.id);
  });
  if (!user) throw refuse('access.wrong-password');
  return { token, user, passwordMark: passwordMarkOf(account.passwordHash) };
}

export async function userOfToken(
  platform: Platform,
  token: string,
): Promise<SignedInUser | undefined> {
  const { reader } = platform.database;
  const session = await reader
    .selectFrom('sessions')
    .select('userId')
    .where('tokenHash', '=', hashOf(token))
    .where('expiresAt', '>', platform.clock().toISOString())
    .executeTakeFirst();
  return session && findActiveUser(platform, reader, session.userId);
}

export async function signOut(platform: Platform, token: string): Promise<void> {
  await platform.database.transaction((db) =>
    db.deleteFrom('sessions').where('tokenHash', '=', hashOf(token)).execute(),
  );
}

export async function endSessionsOf(work: Work, userId: string): Promise<void> {
  await work.db.deleteFrom('sessions').where('userId', '=', userId).execute();
}

/** Signs the user out everywhere, here too. */
export async function changePassword(
  work: Work,
  input: { current: string; password: string },
): Promise<void> {
  const user = await getRecord(work, 'users', found(work.actor.userId ?? undefined));
  if (!(await matchesPassword(input.current, user.passwordHash)))
    throw refuse('access.wrong-current-password', {}, 'current');
  await updateRecord(
    work,
    'users',
    { kind: 'user', label: user.login, id: user.id },
    { passwordHash: await hashPassword(input.password) },
  );
  await endSessionsOf(work, user.id);
}
