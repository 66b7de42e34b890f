import { refuse } from '#shared/refusal.ts';
import { addressesIn, MAX_SERVER_ADDRESSES, serverOrigin, withTls } from '#shared/workstation.ts';
import { defineSettings, settingsOf } from '../settings/settings.ts';
import type { Work } from '../work.ts';

export const addressSettings = defineSettings({
  name: 'server-addresses',
  title: 'workstation.addresses',
  permission: 'settings.manage',
  fields: {
    addresses: {
      type: 'text',
      label: 'workstation.addresses',
      hint: 'workstation.addresses-hint',
      maxLength: 1000,
      multiline: true,
    },
  },
  defaults: () => ({ addresses: null }),
  validate: (_work, { addresses }) => void originsIn(addresses),
});

/** What every workstation tries when its own addresses do not answer. */
export async function announcedAddresses(work: Work): Promise<string[]> {
  return originsIn((await settingsOf(work, addressSettings)).addresses);
}

function originsIn(text: string | null): string[] {
  const typed = addressesIn(text ?? '');
  if (typed.length > MAX_SERVER_ADDRESSES)
    throw refuse('workstation.too-many-addresses', { most: MAX_SERVER_ADDRESSES }, 'addresses');
  return typed.map((address) => {
    const origin = serverOrigin(address);
    if (!origin) throw refuse('workstation.bad-address', { address }, 'addresses');
    return withTls(origin);
  });
}
