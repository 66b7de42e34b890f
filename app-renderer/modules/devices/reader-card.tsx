import { Group } from '@mantine/core';
import { IconBarcode, IconId } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { station, stationApi } from '#kit/api.ts';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { ChoiceField } from '#kit/inputs.tsx';
import { useForm } from '#kit/use-form.ts';
import { BAUD_RATES, type ReaderName, type ReaderSettings } from '#shared/device-settings.ts';
import { t } from '#shared/texts/index.ts';
import { DeviceCard } from './device-card.tsx';
import { PortField } from './port-field.tsx';

const STATUS_EVERY_MILLISECONDS = 1000;

interface ReaderProps {
  name: ReaderName;
  settings: ReaderSettings;
}

function ReaderDialog({ name, settings, onClose }: ReaderProps & DialogProps): ReactNode {
  const form = useForm({
    initial: settings,
    submit: (values) => station.devices.configure.mutate({ [name]: values }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={t(`devices.set-up.${name}`)} onClose={onClose}>
      <PortField
        description={t('devices.reader-port-hint')}
        data-autofocus
        {...form.field('address')}
      />
      <ChoiceField
        label={t('devices.baud-rate')}
        choices={BAUD_RATES}
        labelPrefix=""
        {...form.field('baudRate')}
      />
    </FormDialog>
  );
}

export function ReaderCard({
  name,
  settings,
  editable,
}: ReaderProps & { editable: boolean }): ReactNode {
  const status = useQuery({
    ...stationApi.devices.readerStatus.queryOptions(),
    refetchInterval: STATUS_EVERY_MILLISECONDS,
  });
  return (
    <DeviceCard
      title={t(`devices.${name}`)}
      icon={name === 'scanner' ? <IconBarcode size={20} /> : <IconId size={20} />}
      status={status.data?.[name]}
      error={status.error}
      noneLabel={t('devices.keyboard')}
    >
      {editable && (
        <Group>
          <DialogButton label={t(`devices.set-up.${name}`)}>
            {(close) => <ReaderDialog name={name} settings={settings} onClose={close} />}
          </DialogButton>
        </Group>
      )}
    </DeviceCard>
  );
}
