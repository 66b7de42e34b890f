import { createHash } from 'node:crypto';
import { z } from 'zod';
import { keyOf } from './search-words.ts';
import { isSignedBy, type Signer } from './signing.ts';

/**
 * The institution's word that a TLS certificate is its server's. It answers the asker's own
 * challenge, so the proof of a certificate that has since been replaced is of no use to anyone.
 */
export const serverProofSchema = z.object({
  institutionKey: z.base64url().length(43),
  signature: z.string().max(100),
});

export type ServerProof = z.output<typeof serverProofSchema>;

export const PROOF_PATH = '/certificate/proof';

export function proveServer(signer: Signer, challenge: string, fingerprint: string): ServerProof {
  return {
    institutionKey: signer.publicKey,
    signature: signer.sign(`tls:${challenge}:${fingerprint}`),
  };
}

export function provesServer(proof: ServerProof, challenge: string, fingerprint: string): boolean {
  return isSignedBy(proof.institutionKey, `tls:${challenge}:${fingerprint}`, proof.signature);
}

/** Whether this key signed a workstation's certificate, which is how a workstation knows the key. */
export function isCertifiedBy(institutionKey: string, certificate: string): boolean {
  const [statement = '', signature = ''] = certificate.split('.');
  return isSignedBy(institutionKey, `workstation:${statement}`, signature);
}

// No 0, O, 1, I or L: the code is read aloud and typed.
export const CODE_ALPHABET = '23456789ABCDEFGHJKMNPQRSTUVWXYZ';
export const CODE_SECRET_LENGTH = 12;
const CODE_CHECK_LENGTH = 8;

/**
 * An enrolment code is a secret, then a digest of that secret and the institution's key. With it a
 * workstation tells the real server before it says a word. An impostor, who has not seen the
 * secret, cannot even search for a key that fits.
 */
export function enrolmentCodeOf(secret: string, institutionKey: string): string {
  const digest = createHash('sha256')
    .update(`enrolment:${keyOf(secret)}:${institutionKey}`)
    .digest();
  const check = [...digest.subarray(0, CODE_CHECK_LENGTH)]
    .map((byte) => CODE_ALPHABET[byte % CODE_ALPHABET.length])
    .join('');
  return (secret + check).replace(/.{4}(?=.)/g, '$&-');
}

export function isCodeOf(institutionKey: string, code: string): boolean {
  const typed = keyOf(code);
  return typed === keyOf(enrolmentCodeOf(typed.slice(0, CODE_SECRET_LENGTH), institutionKey));
}
