import { Alert, Button, Group, Modal, Stack } from '@mantine/core';
import { IconPrinter } from '@tabler/icons-react';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { station, stationApi, type StationOutputs } from '#kit/api.ts';
import { PdfButton } from '#kit/files.tsx';
import { DialogButton, type DialogProps } from '#kit/form.tsx';
import { announce, announceFailure } from '#kit/notices.ts';
import { Facts, type Fact } from '#kit/record/record-page.tsx';
import { SlipView } from '#kit/slip-view.tsx';
import type { PrinterSettings } from '#shared/device-settings.ts';
import { t } from '#shared/texts/index.ts';
import { DeviceCard } from './device-card.tsx';
import { PrinterDialog } from './printer-dialog.tsx';

const STATUS_EVERY_MILLISECONDS = 2000;

function factsOf(settings: PrinterSettings): Fact[] {
  const { connection, address, port, paper, latinPage, thaiPage, drawer } = settings;
  return [
    [t(`devices.connection.${connection}`), connection === 'tcp' ? `${address}:${port}` : address],
    [t('devices.paper'), t(`devices.paper.${paper}`)],
    [t('devices.latin-page'), t(`devices.latin-page.${latinPage}`)],
    [
      t('devices.thai'),
      thaiPage === null
        ? t('devices.latin-page.image')
        : t('devices.page-number', { page: thaiPage }),
    ],
    [t('devices.drawer'), t(`devices.drawer.${drawer}`)],
  ];
}

function TestPageDialog({
  slip,
  outcome,
  onClose,
}: StationOutputs['devices']['printTestPage'] & DialogProps): ReactNode {
  return (
    <Modal opened title={t('devices.test-page')} size="auto" yOffset="3vh" onClose={onClose}>
      <Group align="flex-start" wrap="nowrap">
        <SlipView slip={slip} />
        <Stack w={260}>
          {outcome.status === 'fault' ? (
            <Alert color="red">{outcome.message}</Alert>
          ) : (
            <Alert>
              {t(outcome.status === 'printed' ? 'devices.compare' : 'devices.no-printer')}
            </Alert>
          )}
          <PdfButton label={t('devices.as-pdf')} pdf={() => station.devices.testPagePdf.query()} />
        </Stack>
      </Group>
    </Modal>
  );
}

export function PrinterCard({
  settings,
  editable,
}: {
  settings: PrinterSettings;
  editable: boolean;
}): ReactNode {
  const status = useQuery({
    ...stationApi.devices.printerStatus.queryOptions(),
    refetchInterval: STATUS_EVERY_MILLISECONDS,
  });
  const testPage = useMutation({
    mutationFn: () => station.devices.printTestPage.mutate(),
    onError: announceFailure,
  });
  const drawer = useMutation({
    mutationFn: () => station.devices.testDrawer.mutate(),
    onSuccess: () => announce(t('devices.drawer-sent')),
    onError: announceFailure,
  });
  const connected = settings.connection !== 'none';
  return (
    <DeviceCard
      title={t('devices.printer')}
      icon={<IconPrinter size={20} />}
      status={status.data}
      error={status.error}
    >
      {connected && <Facts facts={factsOf(settings)} />}
      <Group gap="xs">
        <Button loading={testPage.isPending} onClick={() => testPage.mutate()}>
          {t('devices.print-test')}
        </Button>
        {editable && connected && settings.drawer !== 'none' && (
          <Button variant="default" loading={drawer.isPending} onClick={() => drawer.mutate()}>
            {t('devices.test-drawer')}
          </Button>
        )}
        {editable && (
          <DialogButton label={t('devices.set-up.printer')}>
            {(close) => <PrinterDialog settings={settings} onClose={close} />}
          </DialogButton>
        )}
      </Group>
      {testPage.data && <TestPageDialog {...testPage.data} onClose={testPage.reset} />}
    </DeviceCard>
  );
}
