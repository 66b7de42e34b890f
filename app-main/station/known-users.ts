import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import type { SignedInUser } from '#shared/access.ts';
import { DAY_MILLISECONDS } from '#shared/dates.ts';
import { refuse } from '#shared/refusal.ts';
import type { Store } from './store.ts';

// The server's Argon2 is missing from Electron's crypto library. This is an OWASP setting for scrypt.
const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 64 * 1024 * 1024 };
const MAX_OFFLINE_FAILURES = 10;

export interface KnownUser {
  user: SignedInUser;
  passwordMark: string;
}

function derive(password: string, salt: Buffer): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize('NFKC'), salt, 32, COST, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}

/** Lets a user whom the server has just accepted sign in here later without it. */
export async function rememberUser(
  store: Store,
  { user, passwordMark }: KnownUser,
  password: string,
  now: Date,
): Promise<void> {
  const salt = randomBytes(16);
  const verifier = `${salt.toString('base64url')}.${(await derive(password, salt)).toString('base64url')}`;
  store.file.run(
    'insert or replace into known_users values (?, ?, ?, ?, 0, ?)',
    user.login,
    verifier,
    JSON.stringify(user),
    now.toISOString(),
    passwordMark,
  );
}

/** With a mark, only that password is forgotten: she may just have signed in with a newer one. */
export function forgetUser(store: Store, login: string, passwordMark: string | null = null): void {
  store.file.run(
    'delete from known_users where login = ? and password_mark = coalesce(?, password_mark)',
    login,
    passwordMark,
  );
}

export function knownUsers(store: Store): KnownUser[] {
  return store.file
    .all<{ user: string; passwordMark: string }>(
      'select user, password_mark as passwordMark from known_users',
    )
    .map((row) => ({ ...row, user: JSON.parse(row.user) as SignedInUser }));
}

export function updateKnownUser(store: Store, user: SignedInUser): void {
  store.file.run('update known_users set user = ?1 where login = ?2 and user <> ?1', {
    1: JSON.stringify(user),
    2: user.login,
  });
}

export async function verifyOffline(
  store: Store,
  login: string,
  password: string,
  allowed: { now: Date; days: number },
): Promise<SignedInUser> {
  const known = store.file.get<{
    verifier: string;
    user: string;
    confirmedAt: string;
    failures: number;
  }>(
    'select verifier, user, confirmed_at as confirmedAt, failures from known_users where login = ?',
    login,
  );
  const [salt = '', key = ''] = known?.verifier.split('.') ?? [];
  const derived = await derive(password, Buffer.from(salt, 'base64url'));
  if (
    !known ||
    known.failures >= MAX_OFFLINE_FAILURES ||
    !timingSafeEqual(derived, Buffer.from(key, 'base64url'))
  ) {
    store.file.run('update known_users set failures = failures + 1 where login = ?', login);
    throw refuse('station.offline-sign-in');
  }
  if (allowed.now.getTime() - Date.parse(known.confirmedAt) > allowed.days * DAY_MILLISECONDS)
    throw refuse('station.offline-too-long', { days: allowed.days });
  store.file.run('update known_users set failures = 0 where login = ? and failures > 0', login);
  return JSON.parse(known.user) as SignedInUser;
}
