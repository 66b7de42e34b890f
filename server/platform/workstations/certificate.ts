import { isCertifiedBy } from '#shared/server-proof.ts';
import type { Platform } from '../platform.ts';
import type { Workstation } from '#shared/workstation.ts';

/**
 * A workstation proves itself with a statement that the institution signed at enrolment. It needs
 * no row to check, so it still holds after the database is restored to a day before the enrolment.
 */
export function certify(platform: Platform, workstation: Workstation): string {
  const statement = Buffer.from(JSON.stringify(workstation)).toString('base64url');
  return `${statement}.${platform.signer.sign(`workstation:${statement}`)}`;
}

const MAX_REMEMBERED = 1000;

/** Returns a reader of certificates that verifies each signature once. */
export function certificateReader(
  platform: Platform,
): (certificate: string) => Workstation | undefined {
  const verified = new Map<string, Workstation>();
  return (certificate) => {
    const known = verified.get(certificate);
    if (known) return known;
    if (!isCertifiedBy(platform.signer.publicKey, certificate)) return undefined;
    const [statement = ''] = certificate.split('.');
    const workstation = JSON.parse(Buffer.from(statement, 'base64url').toString()) as Workstation;
    if (verified.size >= MAX_REMEMBERED) verified.clear();
    verified.set(certificate, workstation);
    return workstation;
  };
}
