import { Group, NativeSelect, SimpleGrid, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, server, type Outputs } from '#kit/api.ts';
import { DeclaredField, type FieldValues } from '#kit/declared-field.tsx';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { LongTextField, TextField } from '#kit/inputs.tsx';
import { useJob } from '#kit/job.tsx';
import { announce } from '#kit/notices.ts';
import { useFormats } from '#kit/session.ts';
import { useForm } from '#kit/use-form.ts';
import { newId } from '#shared/ids.ts';
import { t } from '#shared/texts/index.ts';
import { ChannelField, type Channel } from './channel-field.tsx';
import { MessageText } from './message-dialog.tsx';

type Summary = Outputs['messages']['preview'];

interface Values {
  audience: string | null;
  parameters: FieldValues;
  channel: Channel;
  subject: string;
  body: string;
}

/** Shows who would get what, and sends it when asked a second time. */
export function BulkDialog({ onClose }: DialogProps): ReactNode {
  const { integer } = useFormats();
  const { data: audiences = [] } = useQuery(api.messages.audiences.queryOptions());
  const job = useJob();
  const [seen, setSeen] = useState<{ of: Values; id: string; summary: Summary }>();
  const form = useForm<Values, void>({
    initial: { audience: null, parameters: {}, channel: 'sms', subject: '', body: '' },
    async submit(values) {
      const bulk = { ...values, audience: audience?.name ?? '', id: shown?.id ?? newId() };
      if (!shown?.summary.messages)
        return setSeen({
          of: values,
          id: bulk.id,
          summary: await server.messages.preview.query(bulk),
        });
      const { messages } = await job.follow(server.messages.sendInBulk.mutate(bulk));
      announce(t('messages.queued', { count: messages }));
      onClose();
    },
  });
  const { parameters, channel } = form.values;
  const audience: Outputs['messages']['audiences'][number] | undefined =
    audiences.find(({ name }) => name === form.values.audience) ?? audiences[0];
  const shown: typeof seen = seen?.of === form.values ? seen : undefined;
  return (
    <FormDialog
      form={form}
      size="760px"
      title={t('messages.write')}
      submitLabel={
        shown?.summary.messages
          ? t('messages.send-these', { messages: integer(shown.summary.messages) })
          : t('messages.preview')
      }
      onClose={onClose}
    >
      <Group align="flex-start" wrap="nowrap">
        <NativeSelect
          label={t('messages.audience')}
          flex={1}
          data-autofocus
          data={audiences.map(({ name, title }) => ({ value: name, label: t(title) }))}
          value={audience?.name ?? ''}
          onChange={(event) => form.set({ audience: event.currentTarget.value, parameters: {} })}
        />
        <ChannelField {...form.field('channel')} />
      </Group>
      <SimpleGrid key={audience?.name} cols={4} spacing="sm">
        {Object.entries(audience?.parameters ?? {}).map(([key, field]) => (
          <DeclaredField
            key={key}
            field={field}
            placeholder={field.type === 'pick' ? t('word.all') : undefined}
            value={parameters[key]}
            error={form.errorAt(key)}
            onChange={(value) => form.set({ parameters: { ...parameters, [key]: value } })}
          />
        ))}
      </SimpleGrid>
      {channel === 'email' && (
        <TextField label={t('messages.subject')} withAsterisk {...form.field('subject')} />
      )}
      <LongTextField
        label={t('messages.text')}
        description={t('messages.tokens', {
          tokens: (audience?.tokens ?? []).map((token) => `{${token}}`).join(' '),
        })}
        withAsterisk
        {...form.field('body')}
      />
      {shown && <Preview summary={shown.summary} />}
      {job.progress}
    </FormDialog>
  );
}

function Preview({
  summary: { messages, unreachable, parts, sample },
}: {
  summary: Summary;
}): ReactNode {
  const { integer } = useFormats();
  return (
    <>
      <Text size="sm" fw={550} role="status">
        {t('messages.summary', { messages: integer(messages), unreachable: integer(unreachable) })}{' '}
        {parts > 0 && t('messages.parts', { parts: integer(parts) })}
      </Text>
      {sample && (
        <div>
          <Text size="xs" c="dimmed" mb={4}>
            {t('messages.sample', { name: sample.name, address: sample.address })}
          </Text>
          <MessageText {...sample} />
        </div>
      )}
    </>
  );
}
