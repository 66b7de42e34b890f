import { X509Certificate } from 'node:crypto';
import type { ValuesOf } from '#shared/fields.ts';
import { messageOf, refuse } from '#shared/refusal.ts';
import { defineSettings, loadSettings, settingsOf } from '../../settings/settings.ts';
import type { Work } from '../../work.ts';
import { assertEveryCampus } from '../scope.ts';

const text = { type: 'text', maxLength: 500 } as const;

const fields = {
  enabled: { type: 'flag', label: 'ldap.enabled' },
  kind: {
    type: 'choice',
    label: 'field.kind',
    choices: ['active-directory', 'ldap'],
    labelPrefix: 'ldap-kind.',
    default: 'active-directory',
  },
  url: { ...text, label: 'field.address', hint: 'ldap.url-hint' },
  unencrypted: { type: 'flag', label: 'ldap.unencrypted', hint: 'ldap.unencrypted-hint' },
  authority: {
    type: 'text',
    maxLength: 20_000,
    multiline: true,
    label: 'ldap.authority',
    hint: 'ldap.authority-hint',
  },
  serviceAccount: { ...text, label: 'ldap.service-account', hint: 'ldap.service-account-hint' },
  servicePassword: { ...text, secret: true, label: 'ldap.service-password' },
  searchBase: { ...text, label: 'ldap.search-base', hint: 'ldap.search-base-hint' },
  loginAttribute: { ...text, label: 'ldap.login-attribute', hint: 'ldap.login-attribute-hint' },
} as const;

export type DirectorySettings = ValuesOf<typeof fields>;

export const directorySettings = defineSettings({
  name: 'directory',
  title: 'ldap.title',
  permission: 'users.manage',
  fields,
  defaults: () =>
    ({
      enabled: false,
      kind: 'active-directory',
      url: null,
      unencrypted: false,
      authority: null,
      serviceAccount: null,
      servicePassword: null,
      searchBase: null,
      loginAttribute: null,
    }) as const,
  validate(work, values) {
    assertEveryCampus(work);
    const { enabled, url, authority, loginAttribute } = values;
    if (enabled) assertComplete(values);
    if (url && !(/^ldaps?:\/\/[^/@?#\s]+\/?$/.test(url) && URL.canParse(url)))
      throw refuse('ldap.bad-url', {}, 'url');
    if (loginAttribute && !/^[a-z][a-z\d-]*$/i.test(loginAttribute))
      throw refuse('ldap.bad-attribute', {}, 'loginAttribute');
    if (authority) assertCertificate(authority);
  },
});

export function assertComplete(values: DirectorySettings): void {
  if (!values.url) throw refuse('ldap.incomplete', {}, 'url');
  if (!values.searchBase) throw refuse('ldap.incomplete', {}, 'searchBase');
  // A name without a password is an anonymous bind, which would find nobody and not say why.
  if (values.serviceAccount && !values.servicePassword)
    throw refuse('ldap.incomplete', {}, 'servicePassword');
}

function assertCertificate(pem: string): X509Certificate {
  try {
    return new X509Certificate(pem);
  } catch (error) {
    throw refuse('ldap.bad-authority', { reason: messageOf(error) }, 'authority');
  }
}

export async function directoryInUse(work: Work): Promise<DirectorySettings | undefined> {
  // A stored password that cannot be read must not matter while the directory is switched off.
  const { values } = await loadSettings(work, directorySettings);
  return values.enabled ? settingsOf(work, directorySettings) : undefined;
}
