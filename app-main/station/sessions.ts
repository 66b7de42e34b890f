import { SIGN_IN_STEPS, type SignedInUser } from '#shared/access.ts';
import type { Clock } from '#shared/dates.ts';
import { Refusal, refuse } from '#shared/refusal.ts';
import type { TextKey } from '#shared/texts/index.ts';
import {
  forgetUser,
  isDirectoryUser,
  rememberUser,
  unreportedLocks,
  verifyOffline,
} from './known-users.ts';
import type { Link } from './link.ts';
import type { Store } from './store.ts';

export interface Credentials {
  login: string;
  password: string;
  code?: string;
}

export interface SignInRequest extends Credentials {
  newPassword?: string;
  /** A page that will report its user's keys. The session locks when they stop. */
  browser?: boolean;
  /** Goes on with the present session, if it is this user's. */
  unlock?: boolean;
}

/** Who is at this workstation. The server's token stays here, and the renderer never sees it. */
export interface Sessions {
  user(): SignedInUser | undefined;
  signIn(request: SignInRequest): Promise<SignedInUser & { recoveryCodes?: string[] }>;
  signOut(): Promise<void>;
  /** Checks a second person, such as a supervisor, without signing the first one out. */
  witness(credentials: Credentials): Promise<SignedInUser>;
  /** The station keeps the idle time itself, so that the lock holds without the server. */
  locked(): boolean;
  lock(): void;
  touch(agoMilliseconds: number): void;
  /** The server's token, fetched now if the user signed in while the link was down. */
  token(): Promise<string | undefined>;
  /** For each round with the server: reports lock-outs, and learns whether the session stands. */
  catchUp(): Promise<void>;
  /** Takes the server's word for what the signed-in user may do now, or that she may not stay. */
  refresh(user: SignedInUser | undefined): void;
  /** Ends the session whose token the server has turned down, if it is still the present one. */
  expire(token: string | undefined): void;
}

interface Session {
  user: SignedInUser;
  token?: string;
  /** Held only between an offline sign-in and the link's return. */
  credentials?: Credentials;
  trading?: Promise<void>;
  /** Why the server could not take the credentials, and when to try them again. */
  postponed?: { reason: Refusal; untilMilliseconds: number };
  /** Absent for a script, which never locks. */
  touchedAtMilliseconds?: number;
  locked?: boolean;
}

const SIGN_IN = { timeoutMilliseconds: 4000 };
const POSTPONE_MILLISECONDS = 60_000;
/** Any other answer means that the server cannot judge, and the counter goes on without it. */
const VERDICTS: readonly TextKey[] = [
  ...SIGN_IN_STEPS,
  'access.wrong-password',
  'access.wrong-code',
  'access.sign-in-first',
  'access.too-many-requests',
  'password.rejected',
];

export function openSessions(parts: {
  store: Store;
  link: Link;
  clock: Clock;
  offlineDays: () => number;
}): Sessions {
  const { store, link, clock } = parts;
  let session: Session | undefined;

  async function online(
    { browser: _, ...request }: SignInRequest,
    token?: string,
  ): Promise<{ user: SignedInUser; token: string; recoveryCodes?: string[] }> {
    const accepted = await link.call({ ...SIGN_IN, token }, (server) =>
      server.access.signIn.mutate(request),
    );
    const password = (accepted.passwordChanged && request.newPassword) || request.password;
    await rememberUser(store, accepted, password, clock());
    return accepted;
  }

  /** After the server's `failure`. To unlock a session needs no more than its user's password. */
  async function offline(
    failure: unknown,
    { login, password }: Credentials,
    unlocks = false,
  ): Promise<SignedInUser> {
    if (isOneOf(failure, VERDICTS)) throw failure;
    const days = unlocks ? Infinity : parts.offlineDays();
    const directoryAway = isOneOf(failure, ['access.directory-away']);
    // The server has judged a local user's password even so.
    const judged = directoryAway && !isDirectoryUser(store, login);
    const user = await verifyOffline(store, judged ? '' : login, password, {
      now: clock(),
      days,
    }).catch((error: unknown) => {
      throw directoryAway && isOneOf(error, ['station.offline-sign-in']) ? failure : error;
    });
    if (!unlocks && user.rules?.worksOffline === false) throw refuse('access.code-needs-server');
    return user;
  }

  /** A screen keeps its user's work behind the lock, until she has signed in again. */
  function end(ended: Session): void {
    if (session !== ended) return;
    session =
      ended.touchedAtMilliseconds === undefined ? undefined : { user: ended.user, locked: true };
  }

  async function trade(waiting: Session, credentials: Credentials): Promise<void> {
    const { postponed } = waiting;
    if (postponed && performance.now() < postponed.untilMilliseconds) throw postponed.reason;
    try {
      const { user, token } = await online(credentials);
      Object.assign(waiting, { user, token, credentials: undefined });
    } catch (error) {
      if (isOneOf(error, SIGN_IN_STEPS)) {
        end(waiting);
      } else if (isOneOf(error, ['access.wrong-password'])) {
        forgetUser(store, waiting.user.login);
        end(waiting);
      } else {
        if (isOneOf(error, ['access.directory-away', 'access.too-many-requests']))
          waiting.postponed = {
            reason: error,
            untilMilliseconds: performance.now() + POSTPONE_MILLISECONDS,
          };
        throw error;
      }
    }
  }

  async function endOnServer(token: string | undefined): Promise<void> {
    // A token that cannot be ended now is forgotten here, and expires there.
    if (token)
      await link
        .call({ ...SIGN_IN, token }, (server) => server.access.signOut.mutate())
        .catch(() => undefined);
  }

  const sessions: Sessions = {
    user: () => session?.user,
    async signIn(typed) {
      const request = tidy(typed);
      const previous = session;
      const resumed =
        request.unlock && previous?.user.login === request.login ? previous : undefined;
      let next: Session;
      let recoveryCodes: string[] | undefined;
      try {
        const accepted = await online(request, resumed?.token);
        next = { user: accepted.user, token: accepted.token };
        ({ recoveryCodes } = accepted);
      } catch (error) {
        const { login, password } = request;
        const stands = Boolean(resumed?.token ?? resumed?.credentials);
        const user = await offline(error, request, stands);
        next = resumed?.token
          ? { user, token: resumed.token }
          : { user, credentials: { login, password } };
      }
      session = { ...next, touchedAtMilliseconds: request.browser ? clock().getTime() : undefined };
      if (previous?.token !== next.token) void endOnServer(previous?.token);
      return { ...next.user, recoveryCodes };
    },
    async signOut() {
      const token = session?.token;
      session = undefined;
      await endOnServer(token);
    },
    async witness(typed) {
      const credentials = tidy(typed);
      try {
        const accepted = await link.call(SIGN_IN, (server) =>
          server.access.witness.mutate(credentials),
        );
        await rememberUser(store, accepted, credentials.password, clock());
        return accepted.user;
      } catch (error) {
        return offline(error, credentials);
      }
    },
    locked() {
      if (!session) return false;
      const limit = (session.user.rules?.idleMinutes ?? 0) * 60_000;
      const idle = clock().getTime() - (session.touchedAtMilliseconds ?? Infinity);
      session.locked ||= limit > 0 && idle >= limit;
      return session.locked;
    },
    lock() {
      if (session) session.locked = true;
    },
    touch(agoMilliseconds) {
      if (session?.touchedAtMilliseconds !== undefined)
        session.touchedAtMilliseconds = clock().getTime() - agoMilliseconds;
    },
    async token() {
      const current = session;
      if (current?.credentials) {
        current.trading ??= trade(current, current.credentials).finally(
          () => (current.trading = undefined),
        );
        await current.trading;
      }
      return session?.token;
    },
    async catchUp() {
      const locks = unreportedLocks(store).slice(0, 500);
      if (locks.length > 0) {
        await link.call(SIGN_IN, (server) => server.access.reportOfflineLocks.mutate(locks));
        store.set('unreportedLocks', unreportedLocks(store).slice(locks.length));
      }
      const token = await sessions.token();
      if (!token || !session?.user.rules?.singleSession) return;
      const stands = await link.call({ ...SIGN_IN, token }, (server) => server.access.me.query());
      if (!stands) sessions.expire(token);
    },
    refresh(user) {
      if (session && user) session.user = user;
      else session = undefined;
    },
    expire(token) {
      if (token && session?.token === token) end(session);
    },
  };
  return sessions;
}

/** A station remembers a directory user by her login alone, without `DOMAIN\`. */
function tidy<Typed extends Credentials>(typed: Typed): Typed {
  return {
    ...typed,
    login: typed.login
      .trim()
      .toLowerCase()
      .replace(/^[^\\]+\\/, ''),
  };
}

function isOneOf(error: unknown, ids: readonly TextKey[]): error is Refusal {
  return error instanceof Refusal && ids.includes(error.id);
}
