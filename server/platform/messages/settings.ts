import { X509Certificate } from 'node:crypto';
import type { ValuesOf } from '#shared/fields.ts';
import { refuse } from '#shared/refusal.ts';
import { assertEveryCampus } from '../access/scope.ts';
import { assertKnownTokens } from '../documents/wording.ts';
import { defineSettings, settingsOf } from '../settings/settings.ts';
import type { Work } from '../work.ts';
import { addressFor } from './addresses.ts';
import { resumeChannel } from './pauses.ts';
import type { Channel } from './tables.ts';

const GATEWAY_TOKENS = ['to', 'text', 'from', 'user', 'secret', 'id', 'report'];

export const emailSettings = defineSettings({
  name: 'email',
  title: 'messages.email-settings',
  permission: 'settings.manage',
  fields: {
    host: {
      type: 'text',
      label: 'messages.mail-server',
      hint: 'messages.mail-server-hint',
      maxLength: 200,
    },
    security: {
      type: 'choice',
      label: 'messages.security',
      choices: ['starttls', 'tls', 'none'],
      labelPrefix: 'mail-security.',
      default: 'starttls',
    },
    port: {
      type: 'integer',
      label: 'messages.port',
      hint: 'messages.port-hint',
      min: 1,
      max: 65_535,
    },
    sender: { type: 'text', label: 'messages.sender-address', maxLength: 200 },
    user: { type: 'text', label: 'messages.user', hint: 'messages.mail-user-hint', maxLength: 200 },
    password: { type: 'text', label: 'field.password', maxLength: 200, secret: true },
    authority: {
      type: 'text',
      label: 'messages.authority',
      hint: 'messages.authority-hint',
      maxLength: 20_000,
      multiline: true,
    },
  },
  defaults: () => ({
    host: null,
    security: 'starttls',
    port: null,
    sender: null,
    user: null,
    password: null,
    authority: null,
  }),
  async validate(work, { host, sender, user, password, authority }) {
    assertEveryCampus(work);
    if (host && !/^[\w.:-]+$/.test(host)) throw refuse('messages.not-host', {}, 'host');
    if (host && !addressFor('email', sender ?? '', work.formats.country))
      throw refuse('messages.not-address.email', { value: sender ?? '' }, 'sender');
    if (user && !password) throw refuse('input.required', {}, 'password');
    if (authority && !isCertificate(authority))
      throw refuse('messages.not-certificate', {}, 'authority');
    await resumeChannel(work, 'email');
  },
});

export const smsSettings = defineSettings({
  name: 'sms',
  title: 'messages.sms-settings',
  permission: 'settings.manage',
  fields: {
    gateway: {
      type: 'choice',
      label: 'messages.gateway',
      choices: ['none', 'africas-talking', 'get', 'form', 'json'],
      labelPrefix: 'sms-gateway.',
      default: 'none',
    },
    user: { type: 'text', label: 'messages.user', maxLength: 200 },
    secret: { type: 'text', label: 'messages.key', maxLength: 200, secret: true },
    sender: {
      type: 'text',
      label: 'messages.sender-id',
      hint: 'messages.sender-id-hint',
      maxLength: 16,
    },
    url: {
      type: 'text',
      label: 'messages.gateway-url',
      hint: 'messages.gateway-url-hint',
      maxLength: 1000,
    },
    authorisation: {
      type: 'choice',
      label: 'messages.authorisation',
      choices: ['none', 'basic', 'bearer'],
      labelPrefix: 'sms-authorisation.',
      default: 'none',
    },
    accepted: {
      type: 'text',
      label: 'messages.accepted',
      hint: 'messages.accepted-hint',
      maxLength: 100,
    },
    serverUrl: {
      type: 'text',
      label: 'messages.server-url',
      hint: 'messages.server-url-hint',
      maxLength: 200,
    },
  },
  defaults: () => ({
    gateway: 'none',
    user: null,
    secret: null,
    sender: null,
    url: null,
    authorisation: 'none',
    accepted: null,
    serverUrl: null,
  }),
  async validate(work, values) {
    assertEveryCampus(work);
    for (const field of ['url', 'serverUrl'] as const) {
      const url = URL.parse(values[field] ?? 'http://blank');
      if (!url || !/^https?:$/.test(url.protocol) || url.username)
        throw refuse('messages.not-url', {}, field);
    }
    if (values.gateway === 'africas-talking') {
      for (const field of ['user', 'secret'] as const)
        if (!values[field]) throw refuse('input.required', {}, field);
    } else if (values.gateway !== 'none') {
      const query = URL.parse(values.url ?? '')?.search ?? '';
      assertKnownTokens(query, GATEWAY_TOKENS, 'url');
      if (!query.includes('{to}') || !query.includes('{text}'))
        throw refuse('messages.url-lacks-tokens', {}, 'url');
      if (query.includes('{report}') && !values.serverUrl)
        throw refuse('input.required', {}, 'serverUrl');
    }
    await resumeChannel(work, 'sms');
  },
});

export type EmailSettings = ValuesOf<typeof emailSettings.fields>;
export type SmsSettings = ValuesOf<typeof smsSettings.fields>;

export async function isSetUp(work: Work, channel: Channel): Promise<boolean> {
  return channel === 'email'
    ? (await settingsOf(work, emailSettings)).host !== null
    : (await settingsOf(work, smsSettings)).gateway !== 'none';
}

export async function assertSetUp(work: Work, channel: Channel, field?: string): Promise<void> {
  if (!(await isSetUp(work, channel))) throw refuse(`messages.not-set-up.${channel}`, {}, field);
}

function isCertificate(text: string): boolean {
  try {
    return Boolean(new X509Certificate(text));
  } catch {
    return false;
  }
}
