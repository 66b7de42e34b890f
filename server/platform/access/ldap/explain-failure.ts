import { InvalidCredentialsError, ResultCodeError } from 'ldapts';
import { messageOf } from '#shared/refusal.ts';
import { isTextKey, t, type TextKey } from '#shared/texts/index.ts';

export type Stage = 'connect' | 'bind' | 'search';

/** The directory could not be used. The message is for an administrator, not for who signs in. */
export class DirectoryFailure extends Error {
  override readonly name = 'DirectoryFailure';
}

/** RFC 4511's result codes. */
const BY_RESULT: Record<number, TextKey> = {
  8: 'ldap.needs-tls',
  13: 'ldap.needs-tls',
  10: 'ldap.no-such-base',
  32: 'ldap.no-such-base',
  34: 'ldap.bad-name',
  // Active Directory answers a search without a bind with 1.
  1: 'ldap.may-not-search',
  48: 'ldap.may-not-search',
  50: 'ldap.may-not-search',
};

const BY_SYSTEM_CODE: [RegExp, TextKey][] = [
  [/ENOTFOUND|EAI_AGAIN/, 'ldap.no-such-host'],
  [/ECONNREFUSED/, 'ldap.refused'],
  [/ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|time(d )?out/i, 'ldap.no-answer'],
  [/ALTNAME/, 'ldap.other-name'],
  [/CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/, 'ldap.expired-certificate'],
  [/SELF_SIGNED|UNABLE_TO_(GET|VERIFY)|CERT_/, 'ldap.untrusted'],
  [/ECONNRESET|ERR_SSL|closed/i, 'ldap.other-protocol'],
];

export function explainFailure(stage: Stage, error: unknown): DirectoryFailure {
  const reason = error instanceof InvalidCredentialsError ? whyRejected(error) : messageOf(error);
  return new DirectoryFailure(t(textOf(stage, error), { reason }));
}

function textOf(stage: Stage, error: unknown): TextKey {
  if (error instanceof InvalidCredentialsError) return 'ldap.service-refused';
  if (error instanceof ResultCodeError)
    return stage === 'connect' ? 'ldap.no-start-tls' : (BY_RESULT[error.code] ?? 'ldap.failed');
  const code = error instanceof Error && 'code' in error ? String(error.code) : messageOf(error);
  return BY_SYSTEM_CODE.find(([pattern]) => pattern.test(code))?.[1] ?? 'ldap.failed';
}

/** Active Directory puts a Windows error number in its refusal of a bind, in hex: `data 775`. */
export function whyRejected(error: Error): string {
  const key = `ldap-rejected.${/\bdata ([0-9a-f]+)/.exec(error.message)?.[1]}`;
  return t(isTextKey(key) ? key : 'ldap-rejected.52e');
}
