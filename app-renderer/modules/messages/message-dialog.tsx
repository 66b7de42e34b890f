import { Alert, Button, Group, Modal, Paper, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, refreshAll, server, type Outputs } from '#kit/api.ts';
import type { DialogProps } from '#kit/form.tsx';
import { announce, announceFailure } from '#kit/notices.ts';
import { Loaded } from '#kit/page.tsx';
import { Facts } from '#kit/record/record-page.tsx';
import { useSession } from '#kit/session.ts';
import { useFocusReturn } from '#kit/use-focus-return.ts';
import { labelOf, t } from '#shared/texts/index.ts';

export function MessageText({
  subject,
  body,
}: {
  subject: string | null;
  body: string;
}): ReactNode {
  return (
    <Paper p="sm" bg="gray.0">
      {subject && (
        <Text size="sm" fw={600} mb={4}>
          {subject}
        </Text>
      )}
      <Text size="sm" style={{ whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' }}>
        {body}
      </Text>
    </Paper>
  );
}

export function MessageDialog({ id, onClose }: DialogProps & { id: string }): ReactNode {
  useFocusReturn();
  const { formats, may } = useSession();
  const query = useQuery(api.messages.get.queryOptions({ id }));
  return (
    <Modal opened size="lg" title={t('record.message')} onClose={onClose}>
      <Loaded query={query}>
        {(message) => (
          <Stack gap="sm">
            <Facts
              columns={3}
              facts={[
                [t('field.name'), message.name],
                [t(`channel.${message.channel}`), message.address],
                [t('field.kind'), labelOf('message-purpose.', message.purpose)],
                [
                  t('messages.queued-by'),
                  `${message.queuedBy}, ${formats.instant(message.queuedAt)}`,
                ],
                [t('field.status'), t(`message-status.${message.status}`)],
                [t('messages.sent-at'), message.sentAt && formats.instant(message.sentAt)],
                [t('messages.attempts'), message.attempts > 1 && message.attempts],
              ]}
            />
            {message.problem && (
              <Alert color="red" py="xs">
                {message.problem}
              </Alert>
            )}
            <MessageText {...message} />
            {may('messages.send') && <Actions message={message} onClose={onClose} />}
          </Stack>
        )}
      </Loaded>
    </Modal>
  );
}

function Actions({
  message: { id, status, purpose },
  onClose,
}: DialogProps & { message: Outputs['messages']['get'] }): ReactNode {
  const { mutate } = useMutation({
    async mutationFn({ action, whole }: { action: 'retry' | 'cancel'; whole: boolean }) {
      const count = await server.messages[action].mutate({ id, whole });
      announce(t(action === 'retry' ? 'messages.queued' : 'messages.cancelled', { count }));
      refreshAll();
      onClose();
    },
    onError: announceFailure,
  });
  if (status === 'sent' || status === 'delivered') return null;
  const action = status === 'queued' ? 'cancel' : 'retry';
  return (
    <Group justify="flex-end" gap="xs">
      {purpose === 'bulk' && (
        <Button variant="default" onClick={() => mutate({ action, whole: true })}>
          {t(`messages.${action}-whole`)}
        </Button>
      )}
      <Button onClick={() => mutate({ action, whole: false })}>{t(`messages.${action}`)}</Button>
    </Group>
  );
}
