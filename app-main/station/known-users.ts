import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import type { SignedInUser } from '#shared/access.ts';
import { DAY_MILLISECONDS, type Instant } from '#shared/dates.ts';
import { refuse } from '#shared/refusal.ts';
import type { Remembered, Store } from './store.ts';

// The server's Argon2 is missing from Electron's crypto library. This is an OWASP setting for scrypt.
const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 64 * 1024 * 1024 };
const MAX_OFFLINE_FAILURES = 10;
const PAUSE_MILLISECONDS = 5 * 60_000;

declare module './store.ts' {
  interface Remembered {
    /** By user: when the last pause of her offline sign-in began. */
    offlinePauses: Record<string, Instant>;
    unreportedLocks: { userId: string; at: Instant }[];
  }
}

interface Remembrance {
  verifier: string;
  user: string;
  confirmedAt: Instant;
  failures: number;
}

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

/** By her id, so that a change of login cannot leave her old rights here. */
export function updateKnownUser(store: Store, user: SignedInUser): void {
  store.file.run("update known_users set user = ?1 where user ->> 'id' = ?2 and user <> ?1", {
    1: JSON.stringify(user),
    2: user.id,
  });
}

export function isDirectoryUser(store: Store, login: string): boolean {
  return knownUsers(store).some(({ user }) => user.login === login && user.rules?.fromDirectory);
}

/**
 * No administrator can unlock an account while the server is away. So the policy's failures only
 * pause this user's sign-in, and it takes ten to close it until the server is back.
 */
export async function verifyOffline(
  store: Store,
  login: string,
  password: string,
  allowed: { now: Date; days: number },
): Promise<SignedInUser> {
  const find = (): Remembrance | undefined =>
    store.file.get<Remembrance>(
      'select verifier, user, confirmed_at as confirmedAt, failures from known_users where login = ?',
      login,
    );
  const [salt = '', key = ''] = find()?.verifier.split('.') ?? [];
  const derived = await derive(password, Buffer.from(salt, 'base64url'));
  // Read again: other tries may have been counted meanwhile.
  const known = find();
  if (!known || !key) throw refuse('station.offline-sign-in');
  const user = JSON.parse(known.user) as SignedInUser;
  const pausesAt = user.rules?.maxFailures ?? MAX_OFFLINE_FAILURES;
  const now = allowed.now.getTime();
  const pauses = store.get('offlinePauses') ?? {};
  // Either way round, so that a clock which is set back cannot make the pause last for days.
  const paused = Math.abs(now - Date.parse(pauses[user.id] ?? '')) < PAUSE_MILLISECONDS;
  if (known.failures >= MAX_OFFLINE_FAILURES || (known.failures >= pausesAt && paused))
    throw refuse('station.offline-sign-in');

  if (!timingSafeEqual(derived, Buffer.from(key, 'base64url'))) {
    const at = allowed.now.toISOString();
    store.file.run('update known_users set failures = failures + 1 where login = ?', login);
    if (known.failures + 1 >= pausesAt) store.set('offlinePauses', { ...pauses, [user.id]: at });
    if (known.failures + 1 === pausesAt)
      store.set('unreportedLocks', [...unreportedLocks(store), { userId: user.id, at }]);
    throw refuse('station.offline-sign-in');
  }
  if (now - Date.parse(known.confirmedAt) > allowed.days * DAY_MILLISECONDS)
    throw refuse('station.offline-too-long', { days: allowed.days });
  store.file.run('update known_users set failures = 0 where login = ? and failures > 0', login);
  return user;
}

export function unreportedLocks(store: Store): Remembered['unreportedLocks'] {
  return store.get('unreportedLocks') ?? [];
}
