import { Button, Menu, SimpleGrid, Text } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, refreshAll, server, type Outputs } from '#kit/api.ts';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { PasswordField } from '#kit/inputs.tsx';
import { useJob } from '#kit/job.tsx';
import { announce } from '#kit/notices.ts';
import { Failure, Loaded, Page } from '#kit/page.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import { hrefOf } from '#kit/screen.ts';
import { useFormats } from '#kit/session.ts';
import { useForm } from '#kit/use-form.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';
import { Tile } from './tile.tsx';
import { useReloadOnChange } from './use-reload-on-change.ts';

const NATIVE_KINDS = ['full', 'differential', 'log'] as const;

export function BackupsScreen(): ReactNode {
  const overview = useQuery(
    api.backups.overview.queryOptions(undefined, { refetchInterval: 10_000 }),
  );
  useReloadOnChange(overview.data);
  const [opened, setOpened] = useState<ReportRow>();
  const [withRemoved, setWithRemoved] = useState(false);
  const job = useJob();
  const take = useMutation({
    mutationFn: (kind: (typeof NATIVE_KINDS)[number] | null) =>
      job.follow(kind ? server.backups.takeNative.mutate({ kind }) : server.backups.take.mutate()),
    onSuccess: (_, kind) => announce(t(kind ? 'native-backup.took' : 'backups.took')),
    onSettled: refreshAll,
  });
  return (
    <Page
      title={t('backups.title')}
      subtitle={t('backups.about')}
      actions={
        <>
          {overview.data?.hasPassphrase && (
            <DialogButton label={t('backups.test-passphrase')}>
              {(close) => <PassphraseDialog onClose={close} />}
            </DialogButton>
          )}
          <Button component="a" variant="default" href={hrefOf('/backup-schedule')}>
            {t('backups.schedule')}
          </Button>
          {typeof overview.data?.native === 'boolean' && (
            <Menu>
              <Menu.Target>
                <Button
                  variant="default"
                  disabled={take.isPending}
                  rightSection={<IconChevronDown size={14} />}
                >
                  {t('engine.mssql')}
                </Button>
              </Menu.Target>
              <Menu.Dropdown>
                {NATIVE_KINDS.map((kind) => (
                  <Menu.Item
                    key={kind}
                    disabled={!overview.data?.native}
                    onClick={() => take.mutate(kind)}
                  >
                    {t(`native-backup.take-${kind}`)}
                  </Menu.Item>
                ))}
                <Menu.Divider />
                <Menu.Item component="a" href={hrefOf('/sql-server-backups')}>
                  {t('backups.schedule')}
                </Menu.Item>
              </Menu.Dropdown>
            </Menu>
          )}
          <Button loading={take.isPending} onClick={() => take.mutate(null)}>
            {t('backups.take')}
          </Button>
        </>
      }
    >
      <Loaded query={overview}>{(figures) => <Tiles {...figures} />}</Loaded>
      {job.progress}
      {take.error && <Failure error={take.error} />}
      <ReportView
        name="backups"
        hide={withRemoved ? [] : ['status']}
        onParameters={({ removed }) => setWithRemoved(removed === true)}
        onOpen={setOpened}
      />
      {opened && <TrialDialog backup={opened} onClose={() => setOpened(undefined)} />}
    </Page>
  );
}

function Tiles(overview: Outputs['backups']['overview']): ReactNode {
  const { lastAt, lastCopiedAt, lastTriedAt, nextAt, hasSecondFolder, recent } = overview;
  const { instant } = useFormats();
  const when = (at: string | null): string => (at ? instant(at) : t('backups.never'));
  return (
    <SimpleGrid cols={4} spacing="sm">
      <Tile label={t('backups.last')} value={when(lastAt)} good={recent} />
      <Tile
        label={t('backups.next')}
        value={nextAt ? instant(nextAt) : t('backups.not-scheduled')}
        good={nextAt !== null}
      />
      <Tile
        label={t('backups.last-copy')}
        value={hasSecondFolder ? when(lastCopiedAt) : t('backups.no-second-folder')}
        good={hasSecondFolder && overview.recentCopy}
      />
      <Tile label={t('backups.last-trial')} value={when(lastTriedAt)} good={lastTriedAt !== null} />
    </SimpleGrid>
  );
}

function TrialDialog({ backup, onClose }: DialogProps & { backup: ReportRow }): ReactNode {
  const { instant, integer } = useFormats();
  const job = useJob();
  const form = useForm({
    initial: {},
    submit: () => job.follow(server.backups.tryRestore.mutate({ id: String(backup.id) })),
    onDone({ rows }) {
      announce(t('backups.trial-passed', { rows: integer(rows) }));
      onClose();
    },
  });
  return (
    <FormDialog
      form={form}
      size="lg"
      title={t('backups.of', { at: instant(String(backup.takenAt)) })}
      submitLabel={t('backups.try')}
      onClose={onClose}
    >
      <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
        {t('backups.where', { file: String(backup.path), host: String(backup.host) })}
      </Text>
      {backup.secondPath && (
        <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
          {t('backups.where-second', { file: backup.secondPath })}
        </Text>
      )}
      <Text size="sm" c="dimmed">
        {t('backups.try-about')}
      </Text>
      {job.progress}
    </FormDialog>
  );
}

function PassphraseDialog({ onClose }: DialogProps): ReactNode {
  const form = useForm({
    initial: { passphrase: '' },
    submit: (values) => server.backups.testPassphrase.mutate(values),
    onDone() {
      announce(t('backups.is-the-passphrase'));
      onClose();
    },
  });
  return (
    <FormDialog
      form={form}
      title={t('backups.test-passphrase')}
      submitLabel={t('backups.test')}
      onClose={onClose}
    >
      <Text size="sm">{t('backups.test-passphrase-about')}</Text>
      <PasswordField
        label={t('field.passphrase')}
        autoComplete="off"
        data-autofocus
        {...form.field('passphrase')}
      />
    </FormDialog>
  );
}
