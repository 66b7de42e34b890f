import { safeStorage } from 'electron';
import type { KeyStore } from '#main/station/store.ts';

const ENCRYPTED = 'os:';

/** The operating system's key store: DPAPI on Windows. Secrets stay plain where there is none. */
export const systemKeyStore: KeyStore = {
  protect: (secret) =>
    safeStorage.isEncryptionAvailable()
      ? ENCRYPTED + safeStorage.encryptString(secret).toString('base64')
      : secret,
  reveal: (stored) =>
    stored.startsWith(ENCRYPTED)
      ? safeStorage.decryptString(Buffer.from(stored.slice(ENCRYPTED.length), 'base64'))
      : stored,
};
