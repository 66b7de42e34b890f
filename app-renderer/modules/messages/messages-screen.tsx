import { Alert, Badge, Group } from '@mantine/core';
import { useDidUpdate } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, refreshAll, type Outputs } from '#kit/api.ts';
import { DialogButton } from '#kit/form.tsx';
import { Page } from '#kit/page.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import { useFormats, useSession } from '#kit/session.ts';
import { t } from '#shared/texts/index.ts';
import { BulkDialog } from './bulk-dialog.tsx';
import { MessageDialog } from './message-dialog.tsx';
import { TestDialog } from './test-dialog.tsx';

const REFRESH_MILLISECONDS = 3000;

export function MessagesScreen(): ReactNode {
  const { may, formats } = useSession();
  const [openId, setOpenId] = useState<string>();
  const { data: channels = [] } = useQuery(
    api.messages.channels.queryOptions(undefined, { refetchInterval: REFRESH_MILLISECONDS }),
  );
  // The rows change as the queue drains.
  useDidUpdate(refreshAll, [channels.map(({ waiting }) => waiting).join()]);
  return (
    <Page
      title={t('messages.title')}
      subtitle={t('messages.about')}
      actions={
        <>
          <Group gap={6}>
            {channels.map((state) => (
              <ChannelBadge key={state.channel} state={state} />
            ))}
          </Group>
          {may('settings.manage') && (
            <DialogButton label={t('messages.test')}>
              {(close) => <TestDialog onClose={close} />}
            </DialogButton>
          )}
          {may('messages.send') && (
            <DialogButton primary label={t('messages.write')}>
              {(close) => <BulkDialog onClose={close} />}
            </DialogButton>
          )}
        </>
      }
    >
      {channels.map(
        ({ channel, pause }) =>
          pause && (
            <Alert key={channel} color="red" py="xs">
              {t('messages.paused', {
                channel: t(`channel.${channel}`),
                problem: pause.problem,
                time: formats.instant(pause.resumesAt),
              })}
            </Alert>
          ),
      )}
      <ReportView name="outbox" autoFocus onOpen={(row) => setOpenId(String(row.id))} />

      {openId && <MessageDialog id={openId} onClose={() => setOpenId(undefined)} />}
    </Page>
  );
}

function ChannelBadge({ state }: { state: Outputs['messages']['channels'][number] }): ReactNode {
  const values = {
    channel: t(`channel.${state.channel}`),
    waiting: useFormats().integer(state.waiting),
  };
  const [text, color] = !state.setUp
    ? (['messages.state-off', 'gray'] as const)
    : state.waiting > 0
      ? (['messages.state-waiting', 'yellow'] as const)
      : (['messages.state-ready', 'teal'] as const);
  return (
    <Badge variant="dot" color={color} tt="none" fw={500} size="lg">
      {t(text, values)}
    </Badge>
  );
}
