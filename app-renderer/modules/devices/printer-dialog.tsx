import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { station } from '#kit/api.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { ChoiceField, FlagField, IntegerField, TextField } from '#kit/inputs.tsx';
import { required, useForm } from '#kit/use-form.ts';
import {
  BAUD_RATES,
  CONNECTIONS,
  DRAWERS,
  FLOW_CONTROLS,
  LATIN_PAGES,
  PAPERS,
  QR_MODES,
  type PrinterSettings,
} from '#shared/device-settings.ts';
import { t } from '#shared/texts/index.ts';
import { PortField } from './port-field.tsx';

type Values = Omit<PrinterSettings, 'port'> & { port: number | null };

const CHOICES = {
  connection: { choices: CONNECTIONS, label: 'devices.connection', prefix: 'devices.connection.' },
  baudRate: { choices: BAUD_RATES, label: 'devices.baud-rate', prefix: '' },
  flowControl: {
    choices: FLOW_CONTROLS,
    label: 'devices.flow-control',
    prefix: 'devices.flow-control.',
  },
  paper: { choices: PAPERS, label: 'devices.paper', prefix: 'devices.paper.' },
  drawer: { choices: DRAWERS, label: 'devices.drawer', prefix: 'devices.drawer.' },
  latinPage: { choices: LATIN_PAGES, label: 'devices.latin-page', prefix: 'devices.latin-page.' },
  qr: { choices: QR_MODES, label: 'devices.qr-code', prefix: 'devices.qr.' },
} as const;

export function PrinterDialog({
  settings,
  onClose,
}: DialogProps & { settings: PrinterSettings }): ReactNode {
  const form = useForm<Values, void>({
    initial: settings,
    submit: ({ port, ...rest }) =>
      station.devices.configure.mutate({
        printer: { ...rest, port: rest.connection === 'tcp' ? required(port, 'port') : undefined },
      }),
    onDone: onClose,
  });
  const { connection } = form.values;

  function choice(name: keyof typeof CHOICES): ReactNode {
    const { choices, label, prefix } = CHOICES[name];
    return (
      <ChoiceField
        label={t(label)}
        choices={choices}
        labelPrefix={prefix}
        data-autofocus={name === 'connection' || undefined}
        {...form.field(name)}
      />
    );
  }

  const AddressField = connection === 'serial' ? PortField : TextField;
  return (
    <FormDialog form={form} title={t('devices.set-up.printer')} size="lg" onClose={onClose}>
      {choice('connection')}
      {connection !== 'none' && (
        <>
          <SimpleGrid cols={connection === 'serial' ? 3 : 2}>
            <AddressField
              label={t(`devices.address.${connection}`)}
              description={t(`devices.example.${connection}`)}
              withAsterisk
              {...form.field('address')}
            />
            {connection === 'tcp' && (
              <IntegerField label={t('devices.port')} {...form.field('port')} />
            )}
            {connection === 'serial' && choice('baudRate')}
            {connection === 'serial' && choice('flowControl')}
          </SimpleGrid>
          <SimpleGrid cols={2} verticalSpacing="sm">
            {choice('paper')}
            {choice('drawer')}
            {choice('latinPage')}
            <IntegerField
              label={t('devices.thai-page')}
              description={t('devices.thai-page-hint')}
              {...form.field('thaiPage')}
            />
            {choice('qr')}
          </SimpleGrid>
          <FlagField label={t('devices.cutter')} {...form.field('cutter')} />
        </>
      )}
    </FormDialog>
  );
}
