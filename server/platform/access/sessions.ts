import { randomBytes } from 'node:crypto';
import type { SignedInUser } from '#shared/access.ts';
import { hashOf } from '#shared/signing.ts';
import type { Db } from '../database/tables.ts';
import type { Platform } from '../platform.ts';
import type { RowOf } from '../records.ts';
import type { Work } from '../work.ts';
import { findActiveUser } from './actors.ts';

export const SESSION_SECONDS = 12 * 3600;
/** Stands in `touchedAt` for a screen that was locked, however long the idle time is. */
const LOCKED = new Date(0).toISOString();

/** Returns its token. A browser's session locks when the browser stops reporting its user's keys. */
export async function startSession(work: Work, userId: string, browser: boolean): Promise<string> {
  const token = randomBytes(32).toString('base64url');
  await work.db
    .insertInto('sessions')
    .values({
      tokenHash: hashOf(token),
      userId,
      expiresAt: new Date(Date.parse(work.now) + SESSION_SECONDS * 1000).toISOString(),
      touchedAt: browser ? work.now : null,
    })
    .execute();
  return token;
}

export function findSession(
  platform: Platform,
  db: Db,
  token: string,
): Promise<RowOf<'sessions'> | undefined> {
  return db
    .selectFrom('sessions')
    .selectAll()
    .where('tokenHash', '=', hashOf(token))
    .where('expiresAt', '>', platform.clock().toISOString())
    .executeTakeFirst();
}

/** Whose session this is: a `user` who may work, or a `lockedUser` who must first unlock it. */
export async function holderOfSession(
  platform: Platform,
  token: string,
  workstationId?: string,
): Promise<{ user?: SignedInUser; lockedUser?: SignedInUser }> {
  const { reader } = platform.database;
  const session = await findSession(platform, reader, token);
  const user = session && (await findActiveUser(platform, reader, session.userId, workstationId));
  if (!session?.touchedAt) return { user };
  const limit = (user?.rules?.idleMinutes ?? 0) * 60_000;
  const idle = limit > 0 && platform.clock().getTime() - Date.parse(session.touchedAt) >= limit;
  return idle || session.touchedAt === LOCKED ? { lockedUser: user } : { user };
}

export async function userOfToken(
  platform: Platform,
  token: string,
): Promise<SignedInUser | undefined> {
  return (await holderOfSession(platform, token)).user;
}

/** Notes a key or click of so long ago. A late report never undoes a lock, or a later report. */
export async function touchSession(work: Work, token: string, agoMilliseconds = 0): Promise<void> {
  const touchedAt = new Date(Date.parse(work.now) - agoMilliseconds).toISOString();
  await work.db
    .updateTable('sessions')
    .set({ touchedAt })
    .where('tokenHash', '=', hashOf(token))
    .where('touchedAt', '>', LOCKED)
    .where('touchedAt', '<', touchedAt)
    .execute();
}

export async function setSessionLock(work: Work, token: string, locked: boolean): Promise<void> {
  await work.db
    .updateTable('sessions')
    .set({ touchedAt: locked ? LOCKED : work.now })
    .where('tokenHash', '=', hashOf(token))
    .where('touchedAt', 'is not', null)
    .execute();
}

export async function signOut(platform: Platform, token: string): Promise<void> {
  await platform.database.transaction((db) =>
    db.deleteFrom('sessions').where('tokenHash', '=', hashOf(token)).execute(),
  );
}

export async function endSessionsOf(work: Work, userId: string, except?: string): Promise<void> {
  await work.db
    .deleteFrom('sessions')
    .where('userId', '=', userId)
    .where('tokenHash', '<>', hashOf(except ?? ''))
    .execute();
}
