import { z } from 'zod';
import { refuse } from '#shared/refusal.ts';
import { newPrivateKey, signerOf, type Signer } from '#shared/signing.ts';
import type { Workstation } from '#shared/workstation.ts';
import type { Transport } from './http-transport.ts';
import { isOffline, openLink } from './link.ts';
import type { KeyStore, Store } from './store.ts';

export interface Identity {
  workstation: Workstation;
  certificate: string;
  signer: Signer;
}

const ENROL_TIMEOUT_MILLISECONDS = 8000;

export const enrolmentRequestSchema = z.object({
  serverUrl: z
    .string()
    .trim()
    .min(1)
    .transform((typed) => (typed.includes('://') ? typed : `http://${typed}`))
    .pipe(z.url({ protocol: /^https?$/, error: 'station.server-address' }))
    .transform((url) => new URL(url).origin),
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

/** Trades a one-time code for a certificate. The private key never leaves this machine. */
export async function enrol(
  store: Store,
  keys: KeyStore,
  transport: Transport,
  request: z.output<typeof enrolmentRequestSchema>,
): Promise<void> {
  const pendingKey = store.get('pendingKey') ?? keys.protect(newPrivateKey());
  store.set('pendingKey', pendingKey);
  const privateKey = keys.reveal(pendingKey);

  const link = openLink(transport, () => request);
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
    .catch((error: unknown) =>
      Promise.reject(isOffline(error) ? refuse('station.no-server', {}, 'serverUrl') : error),
    );

  const formerUrl = store.get('serverUrl');
  store.file.transaction(() => {
    store.set('serverUrl', request.serverUrl);
    store.set('institution', institution ?? undefined);
    store.set('enrolment', {
      workstation,
      secrets: keys.protect(JSON.stringify({ privateKey, certificate })),
    });
    store.set('pendingKey', undefined);
    store.set('quarantined', undefined);
    if (request.serverUrl !== formerUrl) store.file.run('delete from known_users');
  });
}
