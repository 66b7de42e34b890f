import { Badge, Paper, SimpleGrid, Tabs, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, server, type Outputs } from '#kit/api.ts';
import { ConfirmDialog } from '#kit/confirm-button.tsx';
import { Failure, Loaded, Page } from '#kit/page.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import { useFormats, useSession } from '#kit/session.ts';
import { SimpleTable } from '#kit/simple-table.tsx';
import type { Formats } from '#shared/formats.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { labelOf, t } from '#shared/texts/index.ts';
import { Tile } from './tile.tsx';
import { useReloadOnChange } from './use-reload-on-change.ts';

const POLL = { refetchInterval: 5000 };
const LEVEL_COLOURS: Record<string, string> = { warn: 'orange.9', error: 'red.9', fatal: 'red.9' };

type Health = Outputs['operations']['health'];

export function HealthScreen(): ReactNode {
  const health = useQuery(api.operations.health.queryOptions(undefined, POLL));
  useReloadOnChange(useQuery(api.operations.openAlerts.queryOptions(undefined, POLL)).data);
  const [tab, setTab] = useState<string | null>('alerts');
  return (
    <Page title={t('health.title')} subtitle={t('health.about')}>
      {/* Figures that have stopped coming must not go on looking healthy. */}
      {health.error ? (
        <Failure error={health.error} />
      ) : (
        <Loaded query={health}>
          {(figures) => (
            <>
              <Tiles {...figures} />
              <Tabs
                value={tab}
                onChange={setTab}
                keepMounted={false}
                flex={1}
                display="flex"
                style={{ flexDirection: 'column' }}
              >
                <Tabs.List mb="xs">
                  <Tabs.Tab value="alerts">{t('alerts.title')}</Tabs.Tab>
                  <Tabs.Tab value="servers">{t('health.servers')}</Tabs.Tab>
                  <Tabs.Tab value="log">{t('health.log')}</Tabs.Tab>
                </Tabs.List>
                <Tabs.Panel value="alerts" flex={1} display={tab === 'alerts' ? 'flex' : undefined}>
                  <Alerts />
                </Tabs.Panel>
                <Tabs.Panel value="servers">
                  <Servers servers={figures.servers} />
                </Tabs.Panel>
                <Tabs.Panel value="log">
                  <Log />
                </Tabs.Panel>
              </Tabs>
            </>
          )}
        </Loaded>
      )}
    </Page>
  );
}

function sizeOf({ integer }: Formats, megabytes: number): string {
  return megabytes < 10_240
    ? t('health.megabytes', { size: integer(megabytes) })
    : t('health.gigabytes', { size: integer(Math.round(megabytes / 1024)) });
}

function Tiles({ database, servers, jobs, backups }: Health): ReactNode {
  const { formats, may } = useSession();
  const running = servers.filter((each) => each.running);
  const silent = servers.length - running.length;
  const leastFree = Math.min(...running.map((each) => each.freeMegabytes));
  return (
    <SimpleGrid cols={4} spacing="sm">
      <Tile
        label={t('record.database')}
        value={t(`engine.${database.engine}`)}
        note={
          database.full
            ? t('health.full')
            : t('health.answers-in', { milliseconds: Math.ceil(database.milliseconds) })
        }
        good={!database.full}
      />
      <Tile
        label={t('health.servers')}
        value={t(silent > 0 ? 'health.some-silent' : 'health.running', {
          running: running.length,
          silent,
        })}
        note={
          running.length > 0
            ? t('health.least-free', { size: sizeOf(formats, leastFree) })
            : undefined
        }
        good={silent === 0 && !running.some((each) => each.lowDisk)}
      />
      <Tile
        label={t('backups.last')}
        value={backups.lastAt ? formats.instant(backups.lastAt) : t('backups.never')}
        note={
          backups.nextAt
            ? t('backups.next-at', { at: formats.instant(backups.nextAt) })
            : t('backups.not-scheduled')
        }
        good={backups.recent && backups.nextAt !== null}
        to={may('backups.manage') ? '/backups' : undefined}
      />
      <Tile
        label={t('jobs.title')}
        value={t('health.jobs-at-work', {
          running: jobs.running + jobs.cancelling,
          waiting: jobs.waiting,
        })}
        note={t('health.jobs-ended', { done: jobs.done, failed: jobs.failed })}
        good={jobs.waiting === 0}
        to="/jobs"
      />
    </SimpleGrid>
  );
}

function Alerts(): ReactNode {
  const [opened, setOpened] = useState<ReportRow>();
  const [withClosed, setWithClosed] = useState(false);
  return (
    <>
      <ReportView
        name="alerts"
        hide={withClosed ? [] : ['closedAt', 'closedBy']}
        onParameters={({ closed }) => setWithClosed(closed === true)}
        onOpen={(row) => !row.closedAt && setOpened(row)}
      />
      {opened && (
        <ConfirmDialog
          label={t('alerts.dismiss')}
          question={String(opened.message)}
          action={() => server.operations.dismissAlert.mutate({ id: String(opened.id) })}
          onClose={() => setOpened(undefined)}
        />
      )}
    </>
  );
}

function Servers({ servers }: Pick<Health, 'servers'>): ReactNode {
  const formats = useFormats();
  return (
    <Paper>
      <SimpleTable
        rows={servers}
        columns={[
          { title: t('health.host'), cell: ({ host }) => host },
          { title: t('health.process'), cell: ({ pid }) => pid },
          { title: t('health.release'), cell: ({ version }) => version },
          { title: t('jobs.started'), cell: ({ startedAt }) => formats.instant(startedAt) },
          { title: t('jobs.last-heard'), cell: ({ seenAt }) => formats.instant(seenAt) },
          {
            title: t('health.memory'),
            right: true,
            cell: (row) => sizeOf(formats, row.memoryMegabytes),
          },
          {
            title: t('health.free'),
            right: true,
            cell: (row) => sizeOf(formats, row.freeMegabytes),
          },
          {
            title: t('field.status'),
            cell: ({ running, answering }) => (
              <Badge variant="filled" color={running ? 'brand.8' : 'red.9'}>
                {t(
                  answering
                    ? 'health.is-answering'
                    : running
                      ? 'health.is-running'
                      : 'health.is-silent',
                )}
              </Badge>
            ),
          },
        ]}
      />
    </Paper>
  );
}

function Log(): ReactNode {
  const { instant } = useFormats();
  return (
    <Loaded query={useQuery(api.operations.log.queryOptions(undefined, POLL))}>
      {(lines) => (
        <Paper>
          <Text size="sm" c="dimmed" px="xs" pt="xs">
            {t('health.log-about')}
          </Text>
          <SimpleTable
            rows={lines}
            empty={t('health.no-log')}
            columns={[
              { title: t('field.time'), width: 150, cell: ({ at }) => instant(at) },
              {
                title: t('health.level'),
                width: 90,
                cell: ({ level }) => (
                  <Text span inherit c={LEVEL_COLOURS[level]}>
                    {labelOf('log-level.', level)}
                  </Text>
                ),
              },
              { title: t('health.event'), cell: ({ message }) => message },
            ]}
          />
        </Paper>
      )}
    </Loaded>
  );
}
