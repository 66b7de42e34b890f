import { X509Certificate } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { hostname, networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { DAY_MILLISECONDS, type Instant } from '#shared/dates.ts';
import { refuse } from '#shared/refusal.ts';
import { writeDurably } from '../data-folder.ts';
import type { Platform } from '../platform.ts';

/** The private key, then the certificate and its issuers. One file, so that they change together. */
const TLS_FILE = 'tls.pem';
const OWN_UNIT = 'Daftari server';
/** The longest that Apple's browsers accept of any certificate. */
const OWN_DAYS = 825;

type Folder = Pick<Platform, 'dataFolder' | 'clock'>;

export interface CertificateFacts {
  /** Made by the server, which also renews it. */
  own: boolean;
  issuer: string;
  names: string[];
  validUntil: Instant;
  fingerprint: string;
}

export function readTlsFile({ dataFolder }: Folder): string {
  return readFileSync(join(dataFolder, TLS_FILE), 'utf8');
}

export function writeTlsFile({ dataFolder }: Folder, pem: string): void {
  writeDurably(join(dataFolder, TLS_FILE), pem);
}

export function certificateInUse(folder: Folder): CertificateFacts {
  try {
    return factsOf(readTlsFile(folder));
  } catch {
    throw refuse('tls.damaged', { file: join(folder.dataFolder, TLS_FILE) });
  }
}

export function factsOf(pem: string): CertificateFacts {
  const { subject, issuer, subjectAltName, validToDate, fingerprint256 } = new X509Certificate(pem);
  const commonName = (name = ''): string => /^CN=(.*)$/m.exec(name)?.[1] ?? name;
  const names = [...(subjectAltName ?? '').matchAll(/(?:DNS|IP Address):([^,]+)/g)];
  return {
    own: subject === issuer && subject.includes(`OU=${OWN_UNIT}`),
    issuer: commonName(issuer),
    names: names.length > 0 ? names.map(([, name = '']) => name) : [commonName(subject)],
    validUntil: validToDate.toISOString(),
    fingerprint: fingerprint256,
  };
}

export async function ensureCertificate(folder: Folder): Promise<void> {
  if (!existsSync(join(folder.dataFolder, TLS_FILE)))
    writeTlsFile(folder, await ownCertificate(folder));
  certificateInUse(folder);
}

/** The names and addresses by which the network can reach this machine. */
export function machineNames(): string[] {
  const addresses = Object.values(networkInterfaces())
    .flatMap((list) => list ?? [])
    .filter(({ internal, family }) => !internal && family === 'IPv4');
  const name = hostname().toLowerCase();
  return [...(/^[\w.-]+$/.test(name) ? [name] : []), ...addresses.map(({ address }) => address)];
}

/** A new key, and a certificate for this machine and for `otherNames` that the key itself signs. */
export async function ownCertificate(
  { clock }: Folder,
  otherNames: string[] = [],
): Promise<string> {
  const names = [...new Set([...machineNames(), ...otherNames, 'localhost', '127.0.0.1'])];
  const now = clock().getTime();
  const { generate } = await import('selfsigned');
  const made = await generate(
    [
      { shortName: 'OU', value: OWN_UNIT },
      { name: 'commonName', value: names[0] },
    ],
    {
      keyType: 'ec',
      curve: 'P-256',
      algorithm: 'sha256',
      notBeforeDate: new Date(now - DAY_MILLISECONDS),
      notAfterDate: new Date(now + (OWN_DAYS - 2) * DAY_MILLISECONDS),
      extensions: [
        { name: 'basicConstraints', cA: false },
        { name: 'keyUsage', digitalSignature: true, critical: true },
        { name: 'extKeyUsage', serverAuth: true },
        {
          name: 'subjectAltName',
          altNames: names.map((name) =>
            /^[\d.]+$|:/.test(name) ? { type: 7, ip: name } : { type: 2, value: name },
          ),
        },
      ],
    },
  );
  return `${made.private.trim()}\n${made.cert.trim()}\n`;
}
