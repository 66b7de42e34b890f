import { createPrivateKey, X509Certificate, type KeyObject } from 'node:crypto';
import { createSecureContext } from 'node:tls';
import { z } from 'zod';
import { DAY_MILLISECONDS } from '#shared/dates.ts';
import { messageOf, refuse } from '#shared/refusal.ts';
import { operatorOf } from '../access/actors.ts';
import { closeAlert, raiseAlert } from '../alerts/alerts.ts';
import { audit } from '../audit/audit.ts';
import { findInstitution } from '../institution/load-institution.ts';
import type { Platform } from '../platform.ts';
import { transact, type Caller } from '../work.ts';
import {
  certificateInUse,
  factsOf,
  ownCertificate,
  writeTlsFile,
  type CertificateFacts,
} from './certificate-file.ts';

const WARN_DAYS = 30;
const ALERT = 'certificate';

export const givenCertificateSchema = z.object({
  /** PEM. It may hold the issuers' certificates, and the key too. */
  certificate: z.string().max(100_000),
  key: z.string().max(100_000).nullish(),
  passphrase: z.string().max(200).nullish(),
});

export const certificateNamesSchema = z
  .array(z.union([z.ipv4(), z.ipv6(), z.hostname()], { error: 'tls.bad-name' }))
  .max(50);

/** Takes the institution's own certificate. Nothing changes unless it can serve. */
export function useCertificate(
  caller: Caller,
  given: z.output<typeof givenCertificateSchema>,
): Promise<CertificateFacts> {
  const chain = certificatesIn(given.certificate);
  const key = keyIn(given.key || given.certificate, given.passphrase);
  const leaf = chain.find((certificate) => certificate.checkPrivateKey(key));
  if (!leaf) throw refuse('tls.other-key', {}, 'key');
  if (leaf.validToDate <= caller.platform.clock())
    throw refuse(
      'tls.expired',
      { day: leaf.validToDate.toISOString().slice(0, 10) },
      'certificate',
    );

  const pem = [
    key.export({ type: 'pkcs8', format: 'pem' }),
    leaf,
    ...chain.filter((certificate) => certificate !== leaf),
  ].join('');
  try {
    createSecureContext({ key: pem, cert: pem });
  } catch (error) {
    throw refuse('tls.unusable', { reason: messageOf(error) }, 'certificate');
  }
  return replaceWith(caller, pem);
}

export async function renewCertificate(caller: Caller, names: string[]): Promise<CertificateFacts> {
  return replaceWith(caller, await ownCertificate(caller.platform, names));
}

/** Renews the server's own certificate in good time, and warns of the end of the institution's. */
export async function watchExpiry(platform: Platform): Promise<void> {
  const { own, names, validUntil } = certificateInUse(platform);
  if (Date.parse(validUntil) - platform.clock().getTime() > WARN_DAYS * DAY_MILLISECONDS) return;
  if (!(await findInstitution(platform.database.reader))) return;
  const operator = operatorOf(platform);
  if (own) return void (await renewCertificate(operator, names));
  await transact(operator, (work) =>
    raiseAlert(work, {
      topic: ALERT,
      text: 'tls.ends-soon',
      values: { when: work.formats.instant(validUntil) },
    }),
  );
}

async function replaceWith(caller: Caller, pem: string): Promise<CertificateFacts> {
  const facts = factsOf(pem);
  // Audited first: a change that the database cannot record is not made.
  await transact(caller, async (work) => {
    const { issuer, fingerprint, validUntil } = facts;
    await audit(work, {
      kind: 'server-certificate',
      id: 'tls',
      label: facts.names[0] ?? issuer,
      action: 'changed',
      after: { issuer, fingerprint, validUntil },
    });
    await closeAlert(work, ALERT);
  });
  writeTlsFile(caller.platform, pem);
  return facts;
}

function certificatesIn(text: string): X509Certificate[] {
  const blocks = text.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  try {
    return (blocks ?? [text]).map((block) => new X509Certificate(block));
  } catch {
    throw refuse('tls.not-certificate', {}, 'certificate');
  }
}

function keyIn(text: string, passphrase: string | null | undefined): KeyObject {
  try {
    return createPrivateKey({ key: text, passphrase: passphrase ?? '' });
  } catch {
    throw text.includes('ENCRYPTED')
      ? refuse('tls.wrong-passphrase', {}, 'passphrase')
      : refuse('tls.not-key', {}, 'key');
  }
}
