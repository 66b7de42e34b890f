import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { ChoiceField, TextField } from '#kit/inputs.tsx';
import type { Bound, Form } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';

export type Channel = 'email' | 'sms';

export interface Destination {
  channel: Channel;
  address: string;
}

export function ChannelField({ onChange, ...bound }: Bound<Channel>): ReactNode {
  return (
    <ChoiceField<Channel>
      label={t('field.channel')}
      choices={['sms', 'email']}
      labelPrefix="channel."
      w={160}
      onChange={(channel) => channel && onChange(channel)}
      {...bound}
    />
  );
}

export function DestinationFields({
  form,
  placeholder,
}: {
  form: Form<Destination>;
  placeholder?: string;
}): ReactNode {
  return (
    <Group align="flex-start" wrap="nowrap">
      <ChannelField {...form.field('channel')} />
      <TextField
        label={t(form.values.channel === 'email' ? 'field.email' : 'field.phone')}
        placeholder={placeholder}
        flex={1}
        data-autofocus
        {...form.field('address')}
      />
    </Group>
  );
}
