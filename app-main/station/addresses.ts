import { z } from 'zod';
import { refuse } from '#shared/refusal.ts';
import { isCertifiedBy } from '#shared/server-proof.ts';
import { addressesIn, MAX_SERVER_ADDRESSES, serverOrigin, withTls } from '#shared/workstation.ts';
import type { Transport } from './http-transport.ts';
import type { Identity } from './identity.ts';
import type { Store } from './store.ts';
import { isImpostor, type Trust } from './trust.ts';

const GREETING_MILLISECONDS = 4000;

/** One address or several, as typed. They come out as origins, parted by commas. */
export const serverUrlSchema = z
  .string()
  .trim()
  .min(1)
  .max(1000)
  .transform((typed) => addressesIn(typed).map(serverOrigin))
  .refine(
    (origins) =>
      origins.length > 0 && origins.length <= MAX_SERVER_ADDRESSES && origins.every(Boolean),
    'station.server-address',
  )
  .transform((origins) => [...new Set(origins)].join(', '));

/** The addresses that were typed here.  */
export function ownAddresses(store: Store): string[] {
  return addressesIn(store.get('serverUrl') ?? '').flatMap((typed) => serverOrigin(typed) ?? []);
}

/** Its own, then those that the server has announced. */
export function allAddresses(store: Store): string[] {
  return [...new Set([...ownAddresses(store), ...(store.get('announced') ?? [])])];
}

export function trustIn(store: Store, identityOf: () => Identity | undefined): Trust {
  return {
    pinOf: (origin) => store.get('pins')?.[origin],
    remember: (origin, pin) => store.set('pins', { ...store.get('pins'), [origin]: pin }),
    knows: (key) => isCertifiedBy(key, identityOf()?.certificate ?? ''),
  };
}

/**
 * Needs no sign-in, since nobody may be able to sign in until it is done. That is safe because each
 * new address must first prove, over TLS, that it is this institution's server.
 */
export async function changeAddresses(
  store: Store,
  trusted: Transport,
  serverUrl: string,
): Promise<void> {
  if (!store.get('enrolment')) throw refuse('station.not-enrolled');
  const present = ownAddresses(store);
  const wanted = addressesIn(serverUrl).map((origin) =>
    present.includes(origin) ? origin : withTls(origin),
  );
  for (const origin of wanted.filter((address) => !present.includes(address))) {
    await trusted(`${origin}/host.json`, {
      method: 'GET',
      headers: {},
      timeoutMilliseconds: GREETING_MILLISECONDS,
    }).catch((error: unknown) => {
      const values = { address: new URL(origin).host };
      throw refuse(isImpostor(error) ? error.id : 'station.no-answer', values, 'serverUrl');
    });
  }
  store.set('serverUrl', wanted.join(', '));
}
