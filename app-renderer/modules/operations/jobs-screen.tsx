import { Badge, Button, Group, Modal, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, refreshAll, server } from '#kit/api.ts';
import type { DialogProps } from '#kit/form.tsx';
import { JobProgress } from '#kit/job.tsx';
import { announceFailure } from '#kit/notices.ts';
import { Loaded, Page } from '#kit/page.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import { useFormats } from '#kit/session.ts';
import { SimpleTable } from '#kit/simple-table.tsx';
import { useFocusReturn } from '#kit/use-focus-return.ts';
import { t } from '#shared/texts/index.ts';
import { useReloadOnChange } from './use-reload-on-change.ts';

const STATUS_COLOURS: Record<string, string> = { done: 'brand.8', failed: 'red.9' };

export function JobsScreen(): ReactNode {
  const [id, setId] = useState<string>();
  const health = useQuery(api.operations.health.queryOptions(undefined, { refetchInterval: 3000 }));
  useReloadOnChange(health.data?.jobs);
  return (
    <Page title={t('jobs.title')} subtitle={t('jobs.about')}>
      <ReportView name="jobs" autoFocus onOpen={(row) => setId(String(row.id))} />
      {id && <JobDialog id={id} onClose={() => setId(undefined)} />}
    </Page>
  );
}

function JobDialog({ id, onClose }: DialogProps & { id: string }): ReactNode {
  useFocusReturn();
  const { instant } = useFormats();
  const details = useQuery(api.jobs.details.queryOptions({ id }, { refetchInterval: 1000 }));
  const ask = (procedure: 'stop' | 'retry'): void =>
    void server.jobs[procedure].mutate({ id }).then(refreshAll, announceFailure);
  return (
    <Modal opened size="xl" title={details.data?.title ?? t('record.job')} onClose={onClose}>
      <Loaded query={details}>
        {({ status, done, total, canRetry, log }) => (
          <Stack gap="sm">
            <Group justify="space-between">
              <Badge variant="filled" color={STATUS_COLOURS[status] ?? 'gray.7'} role="status">
                {t(`job-status.${status}`)}
              </Badge>
              {canRetry && (
                <Button size="xs" onClick={() => ask('retry')}>
                  {t('jobs.retry')}
                </Button>
              )}
            </Group>
            {(status === 'running' || status === 'waiting') && (
              <JobProgress done={done} total={total} onStop={() => ask('stop')} />
            )}
            <SimpleTable
              rows={log}
              empty={t('health.no-log')}
              columns={[
                { title: t('field.time'), width: 150, cell: ({ at }) => instant(at) },
                {
                  title: t('health.event'),
                  cell: ({ message }) => (
                    <span style={{ overflowWrap: 'anywhere' }}>{message}</span>
                  ),
                },
              ]}
            />
          </Stack>
        )}
      </Loaded>
    </Modal>
  );
}
