import { z } from 'zod';
import { refuse } from '#shared/refusal.ts';
import { newPrivateKey, signerOf, type Signer } from '#shared/signing.ts';
import { isCodeOf } from '#shared/server-proof.ts';
import { addressesIn, type Workstation } from '#shared/workstation.ts';
import { serverUrlSchema } from './addresses.ts';
import type { Transport } from './http-transport.ts';
import { isOffline, openLink } from './link.ts';
import type { KeyStore, Store } from './store.ts';
import { trusting } from './trust.ts';

export interface Identity {
  workstation: Workstation;
  certificate: string;
  signer: Signer;
}

const ENROL_TIMEOUT_MILLISECONDS = 8000;

export const enrolmentRequestSchema = z.object({
  serverUrl: serverUrlSchema,
  enrolmentCode: z.string().trim().min(1).max(40),
});

export function loadIdentity(store: Store, keys: KeyStore): Identity | undefined {
  const enrolment = store.get('enrolment');
  if (!enrolment) return undefined;
  const { privateKey, certificate } = JSON.parse(keys.reveal(enrolment.secrets)) as {
    privateKey: string;
    certificate: string;
  };
  return { workstation: enrolment.workstation, certificate, signer: signerOf(privateKey) };
}

/**
 * Trades a one-time code for a certificate. The private key never leaves this machine, and the code
 * goes only to a server whose key it names.
 */
export async function enrol(
  store: Store,
  keys: KeyStore,
  transport: Transport,
  request: z.output<typeof enrolmentRequestSchema>,
): Promise<void> {
  const pendingKey = store.get('pendingKey') ?? keys.protect(newPrivateKey());
  store.set('pendingKey', pendingKey);
  const privateKey = keys.reveal(pendingKey);

  const pins: Record<string, string> = {};
  const trusted = trusting(transport, {
    pinOf: (origin) => pins[origin],
    remember: (origin, pin) => void (pins[origin] = pin),
    knows: (key) => isCodeOf(key, request.enrolmentCode),
  });
  const link = openLink(trusted, () => ({ origins: addressesIn(request.serverUrl) }));
  const [institution, { workstation, certificate }] = await link
    .call({ timeoutMilliseconds: ENROL_TIMEOUT_MILLISECONDS }, (server) =>
      Promise.all([
        server.institution.about.query(),
        server.workstations.enrol.mutate({
          enrolmentCode: request.enrolmentCode,
          publicKey: signerOf(privateKey).publicKey,
        }),
      ]),
    )
    .catch((error: unknown) => {
      if (!isOffline(error)) throw error;
      throw link.warning
        ? refuse('workstation.wrong-code', {}, 'enrolmentCode')
        : refuse('station.no-server', {}, 'serverUrl');
    });

  const formerUrl = store.get('serverUrl');
  store.file.transaction(() => {
    store.set('serverUrl', request.serverUrl);
    store.set('institution', institution ?? undefined);
    store.set('enrolment', {
      workstation,
      secrets: keys.protect(JSON.stringify({ privateKey, certificate })),
    });
    store.set('pendingKey', undefined);
    store.set('pins', pins);
    store.set('announced', undefined);
    store.set('quarantined', undefined);
    store.set('revoked', undefined);
    if (request.serverUrl !== formerUrl) store.file.run('delete from known_users');
  });
}
