import { isIP } from 'node:net';
import { Client, InvalidCredentialsError, ResultCodeError } from 'ldapts';
import { t } from '#shared/texts/index.ts';
import { explainFailure, whyRejected, type Stage } from './explain-failure.ts';
import { findPerson, groupsOf, type Person } from './searches.ts';
import type { DirectorySettings } from './settings.ts';

/** For each exchange. A station waits four seconds for a sign-in before it judges for itself. */
const TIMEOUT_MILLISECONDS = 3000;

/** Each of these throws a `DirectoryFailure` when the directory cannot answer. */
export interface Directory {
  findPerson(login: string): Promise<Person | undefined>;
  groupsOf(person: Person): Promise<string[]>;
  /** Why the password is refused, or nothing if it is right. No search may follow it. */
  rejectionOf(person: Person, password: string): Promise<string | undefined>;
}

/** Connects, encrypts and binds as the service account, for as long as `run` takes. */
export async function withDirectory<Result>(
  settings: DirectorySettings,
  run: (directory: Directory) => Promise<Result>,
): Promise<Result> {
  const url = settings.url ?? '';
  const host = new URL(url).hostname.replace(/^\[|\]$/g, '');
  const tls = {
    host,
    servername: isIP(host) ? undefined : host,
    ca: settings.authority ?? undefined,
  };
  const isLdaps = url.startsWith('ldaps:');
  const client = new Client({
    url,
    tlsOptions: isLdaps ? tls : undefined,
    timeout: TIMEOUT_MILLISECONDS,
    connectTimeout: TIMEOUT_MILLISECONDS,
  });

  let connected = false;
  function at<Answer>(stage: Stage, ask: () => Promise<Answer>): Promise<Answer> {
    const exchange = async (): Promise<Answer> => {
      // The client would connect again by itself, without StartTLS, and send a password in the clear.
      if (connected && !client.isConnected) throw new Error('The connection was closed');
      const answer = await ask();
      connected = true;
      return answer;
    };
    return inTime(exchange()).catch((error: unknown) => {
      throw explainFailure(stage, error);
    });
  }

  async function rejectionOf(person: Person, password: string): Promise<string | undefined> {
    try {
      await client.bind(person.dn, password);
      return undefined;
    } catch (error) {
      // Some directories refuse a locked or disabled account with 19 or 53.
      const refused =
        error instanceof InvalidCredentialsError ||
        (error instanceof ResultCodeError && [19, 53].includes(error.code));
      if (!refused) throw error;
      return whyRejected(error);
    }
  }

  try {
    if (!isLdaps && !settings.unencrypted) await at('connect', () => client.startTLS(tls));
    const { serviceAccount, servicePassword } = settings;
    if (serviceAccount) await at('bind', () => client.bind(serviceAccount, servicePassword ?? ''));
    return await run({
      findPerson: (login) => at('search', () => findPerson(client, settings, login)),
      groupsOf: (person) => at('search', () => groupsOf(client, settings, person)),
      // A bind with no password is an anonymous one, and succeeds (RFC 4513, 5.1.2).
      rejectionOf: async (person, password) =>
        password === '' || password.includes('\0')
          ? t('ldap-rejected.52e')
          : at('bind', () => rejectionOf(person, password)),
    });
  } finally {
    // The answer is known, and a farewell that fails or hangs must not change or delay it.
    void client.unbind().catch(() => undefined);
  }
}

function inTime<Answer>(exchange: Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('Timed out')), TIMEOUT_MILLISECONDS);
    void exchange.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
