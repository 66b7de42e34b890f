import type { SignedInUser } from '#shared/access.ts';
import type { Clock } from '#shared/dates.ts';
import { Refusal } from '#shared/refusal.ts';
import { forgetUser, rememberUser, verifyOffline } from './known-users.ts';
import type { Link } from './link.ts';
import type { Store } from './store.ts';

export interface Credentials {
  login: string;
  password: string;
}

/** Who is at this workstation. The server's token stays here, and the renderer never sees it. */
export interface Sessions {
  user(): SignedInUser | undefined;
  signIn(credentials: Credentials): Promise<SignedInUser>;
  signOut(): Promise<void>;
  /** Checks a second person, such as a supervisor, without signing the first one out. */
  witness(credentials: Credentials): Promise<SignedInUser>;
  /** The server's token, fetched now if the user signed in while the link was down. */
  token(): Promise<string | undefined>;
  /** Takes the server's word for what the signed-in user may do now, or that she may not stay. */
  refresh(user: SignedInUser | undefined): void;
  /** Signs out the user whose token the server has turned down, if she is still here. */
  expire(token: string | undefined): void;
}

interface Session {
  user: SignedInUser;
  token?: string;
  /** Held only between an offline sign-in and the link's return. */
  credentials?: Credentials;
  trading?: Promise<void>;
}

const SIGN_IN = { timeoutMilliseconds: 4000 };

export function openSessions(parts: {
  store: Store;
  link: Link;
  clock: Clock;
  offlineDays: () => number;
}): Sessions {
  const { store, link, clock } = parts;
  let session: Session | undefined;

  async function online(credentials: Credentials): Promise<{ user: SignedInUser; token: string }> {
    const accepted = await link.call(SIGN_IN, (server) => server.access.signIn.mutate(credentials));
    await rememberUser(store, accepted, credentials.password, clock());
    return accepted;
  }

  async function authenticate(typed: Credentials): Promise<Session> {
    const credentials = { ...typed, login: typed.login.trim().toLowerCase() };
    try {
      return await online(credentials);
    } catch (error) {
      // Any answer but "wrong password" means that the server cannot judge, and the counter goes on.
      if (isWrongPassword(error)) throw error;
      return {
        credentials,
        user: await verifyOffline(store, credentials.login, credentials.password, {
          now: clock(),
          days: parts.offlineDays(),
        }),
      };
    }
  }

  async function trade(waiting: Session, credentials: Credentials): Promise<void> {
    try {
      Object.assign(waiting, await online(credentials), { credentials: undefined });
    } catch (error) {
      if (!isWrongPassword(error)) throw error;
      forgetUser(store, waiting.user.login);
      if (session === waiting) session = undefined;
    }
  }

  async function endOnServer(token: string | undefined): Promise<void> {
    // A token that cannot be ended now is forgotten here, and expires there.
    if (token)
      await link
        .call({ ...SIGN_IN, token }, (server) => server.access.signOut.mutate())
        .catch(() => undefined);
  }

  return {
    user: () => session?.user,
    async signIn(credentials) {
      const previous = session;
      session = await authenticate(credentials);
      void endOnServer(previous?.token);
      return session.user;
    },
    async signOut() {
      const token = session?.token;
      session = undefined;
      await endOnServer(token);
    },
    async witness(credentials) {
      const { user, token } = await authenticate(credentials);
      await endOnServer(token);
      return user;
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
    refresh(user) {
      if (session && user) session.user = user;
      else session = undefined;
    },
    expire(token) {
      if (token && session?.token === token) session = undefined;
    },
  };
}

function isWrongPassword(error: unknown): boolean {
  return error instanceof Refusal && error.id === 'access.wrong-password';
}
