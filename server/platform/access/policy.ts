import type { ValuesOf } from '#shared/fields.ts';
import type { Db } from '../database/tables.ts';
import { readSetting } from '../settings/setting-rows.ts';
import { defineSettings } from '../settings/settings.ts';
import { DEFAULT_MIN_LENGTH } from './passwords.ts';
import { assertEveryCampus } from './scope.ts';

export const MAX_HISTORY = 24;

const whole = { type: 'integer', required: true, min: 0 } as const;

const fields = {
  minLength: { ...whole, label: 'field.min-length', min: 8, max: 128 },
  history: { ...whole, label: 'field.history', hint: 'policy.history-hint', max: MAX_HISTORY },
  expiryDays: { ...whole, label: 'field.expiry-days', hint: 'policy.zero-never', max: 3650 },
  mixed: { type: 'flag', label: 'field.mixed' },
  withoutLogin: { type: 'flag', label: 'field.without-login' },
  maxFailures: { ...whole, label: 'field.max-failures', min: 1, max: 10 },
  lockMinutes: { ...whole, label: 'field.lock-minutes', hint: 'policy.lock-hint', max: 10_080 },
  dormantDays: { ...whole, label: 'field.dormant-days', hint: 'policy.zero-never', max: 3650 },
  idleMinutes: { ...whole, label: 'field.idle-minutes', hint: 'policy.zero-never', max: 720 },
  singleSession: { type: 'flag', label: 'field.single-session', hint: 'policy.single-hint' },
  offlineWithoutCode: {
    type: 'flag',
    label: 'field.offline-without-code',
    hint: 'policy.offline-hint',
    default: true,
  },
  guessesPerMinute: { ...whole, label: 'field.guesses-per-minute', min: 5, max: 10_000 },
  requestsPerMinute: { ...whole, label: 'field.requests-per-minute', min: 120, max: 1_000_000 },
} as const;

export type Policy = ValuesOf<typeof fields>;

const DEFAULTS: Policy = {
  minLength: DEFAULT_MIN_LENGTH,
  history: 5,
  expiryDays: 90,
  mixed: false,
  withoutLogin: false,
  maxFailures: 3,
  lockMinutes: 0,
  dormantDays: 90,
  idleMinutes: 5,
  singleSession: false,
  offlineWithoutCode: true,
  guessesPerMinute: 30,
  requestsPerMinute: 30_000,
};

export const policySettings = defineSettings({
  name: 'sign-in-policy',
  title: 'policy.title',
  permission: 'users.manage',
  fields,
  defaults: () => DEFAULTS,
  validate: assertEveryCampus,
});

/** It takes no `Work`, because a request needs it before anyone is known to be behind it. */
export async function policyOf(db: Db): Promise<Policy> {
  return { ...DEFAULTS, ...(await readSetting<Partial<Policy>>(db, policySettings.name))?.value };
}
