import { Autocomplete } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { stationApi } from '#kit/api.ts';
import type { InputProps } from '#kit/inputs.tsx';
import { t } from '#shared/texts/index.ts';

/** Suggests this computer's serial ports, and takes one that is not plugged in yet. */
export function PortField(props: InputProps<string>): ReactNode {
  const ports = useQuery(stationApi.devices.serialPorts.queryOptions());
  return (
    <Autocomplete
      label={t('devices.address.serial')}
      data={ports.data ?? []}
      openOnFocus={false}
      {...props}
    />
  );
}
