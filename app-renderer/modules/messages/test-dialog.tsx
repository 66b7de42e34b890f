import { Code, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, server } from '#kit/api.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { announce } from '#kit/notices.ts';
import { useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';
import { DestinationFields, type Destination } from './channel-field.tsx';

export function TestDialog({ onClose }: DialogProps): ReactNode {
  const { data: reportUrl } = useQuery(api.messages.reportUrl.queryOptions());
  const form = useForm<Destination, void>({
    initial: { channel: 'email', address: '' },
    async submit(values) {
      await server.messages.sendTest.mutate(values);
      announce(t('messages.test-sent', { address: values.address }));
    },
    onDone: onClose,
  });
  return (
    <FormDialog
      form={form}
      size="lg"
      title={t('messages.test')}
      submitLabel={t('messages.send')}
      onClose={onClose}
    >
      <DestinationFields form={form} />
      {form.values.channel === 'sms' && reportUrl?.startsWith('http') && (
        <Text size="sm">
          {t('messages.report-url')} <Code style={{ userSelect: 'all' }}>{reportUrl}</Code>
        </Text>
      )}
    </FormDialog>
  );
}
