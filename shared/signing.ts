import {
  createHash,
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  sign,
  verify,
  type KeyObject,
} from 'node:crypto';

/** Ed25519. Keys, hashes and signatures are all written in base64url. */
export interface Signer {
  publicKey: string;
  sign(message: string): string;
}

export function newPrivateKey(): string {
  return generateKeyPairSync('ed25519')
    .privateKey.export({ type: 'pkcs8', format: 'der' })
    .toString('base64url');
}

export function signerOf(privateKey: string): Signer {
  const key = createPrivateKey({
    key: Buffer.from(privateKey, 'base64url'),
    type: 'pkcs8',
    format: 'der',
  });
  return {
    publicKey: key.export({ format: 'jwk' }).x ?? '',
    sign: (message) => sign(null, Buffer.from(message), key).toString('base64url'),
  };
}

export function isSignedBy(publicKey: string, message: string, signature: string): boolean {
  const bytes = Buffer.from(signature, 'base64url');
  // Decoding skips stray characters, so a damaged signature could otherwise still pass.
  if (bytes.toString('base64url') !== signature) return false;
  return verify(null, Buffer.from(message), publicKeyOf(publicKey), bytes);
}

// Reading a key costs more than checking a signature with it.
const publicKeys = new Map<string, KeyObject>();
const MAX_KEYS_KEPT = 1000;

function publicKeyOf(x: string): KeyObject {
  const key =
    publicKeys.get(x) ?? createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x }, format: 'jwk' });
  if (publicKeys.size >= MAX_KEYS_KEPT) publicKeys.clear();
  publicKeys.set(x, key);
  return key;
}

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('base64url');
}
