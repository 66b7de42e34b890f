import { randomBytes } from 'node:crypto';

/** The prefix lets a scanner for leaked secrets know one. */
export function newApiToken(): string {
  return `dft_${randomBytes(32).toString('base64url')}`;
}

/** A session's token is four characters shorter, so it is never taken for one. */
export function isApiToken(token: string): boolean {
  return /^dft_[\w-]{43}$/.test(token);
}
