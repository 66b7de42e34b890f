import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { assertEveryCampus } from '../access/scope.ts';
import type { Alert } from '../alerts/alerts.ts';
import { defineSettings, settingsOf } from '../settings/settings.ts';
import type { Work } from '../work.ts';
import { addressFor } from './addresses.ts';
import { queueMessages } from './queue-messages.ts';
import { assertSetUp } from './settings.ts';
import type { Channel } from './tables.ts';

export const alertSettings = defineSettings({
  name: 'alert-messages',
  title: 'messages.alert-settings',
  permission: 'settings.manage',
  fields: {
    addresses: {
      type: 'text',
      label: 'messages.alert-addresses',
      hint: 'messages.alert-addresses-hint',
      maxLength: 1000,
      multiline: true,
    },
  },
  defaults: () => ({ addresses: null }),
  async validate(work, { addresses }) {
    assertEveryCampus(work);
    for (const { channel, address } of listed(addresses)) {
      if (!addressFor(channel, address, work.formats.country))
        throw refuse(`messages.not-address.${channel}`, { value: address }, 'addresses');
      await assertSetUp(work, channel, 'addresses');
    }
  },
});

function listed(addresses: string | null): { channel: Channel; address: string }[] {
  return (addresses ?? '')
    .split(/[\n,;]/)
    .map((address) => address.trim())
    .filter(Boolean)
    .map((address) => ({ address, channel: address.includes('@') ? 'email' : 'sms' }));
}

export async function passOnAlert(work: Work, alert: Alert): Promise<void> {
  const institution = work.institution.name;
  const { addresses } = await settingsOf(work, alertSettings);
  await queueMessages(
    work,
    listed(addresses)
      // News of a broken channel would only arrive once it is mended.
      .filter(({ channel }) => alert.topic !== `messages:${channel}`)
      .map(({ channel, address }) => ({
        channel,
        address,
        name: '',
        subject: channel === 'email' ? t('messages.alert-subject', { institution }) : null,
        body: `${institution}: ${t(alert.text, alert.values)}`,
        purpose: 'alert',
        aboutId: null,
        permission: 'settings.manage',
        campusId: null,
      })),
  );
}
