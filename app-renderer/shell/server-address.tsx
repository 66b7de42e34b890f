import { Alert, Anchor, Badge, Group, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { station, stationApi, type StationOutputs } from '#kit/api.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';

type Connection = StationOutputs['connection']['get'];

const POLL_MILLISECONDS = 2000;

export function useConnection(): Connection | undefined {
  return useQuery(
    stationApi.connection.get.queryOptions(undefined, { refetchInterval: POLL_MILLISECONDS }),
  ).data;
}

/** For the sign-in screen: nobody may be able to sign in until the address is right. */
export function ServerAddress(): ReactNode {
  const connection = useConnection();
  const [open, setOpen] = useState(false);
  if (!connection) return null;
  const warning = connection.revoked ? t('workstation.revoked') : connection.warning;
  return (
    <>
      {warning && (
        <Alert color="red" py="xs">
          {warning}
        </Alert>
      )}
      <Group justify="space-between">
        <Text size="xs" c="dimmed">
          {t('release.named', { version: connection.version })}
        </Text>
        <Anchor component="button" size="xs" onClick={() => setOpen(true)}>
          {t('workstation.change-server')}
        </Anchor>
      </Group>
      {open && <ServerAddressDialog connection={connection} onClose={() => setOpen(false)} />}
    </>
  );
}

function ServerAddressDialog({
  connection,
  onClose,
}: DialogProps & { connection: Connection }): ReactNode {
  const form = useForm({
    initial: { serverUrl: connection.serverUrl },
    submit: (values) => station.connection.change.mutate(values),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={t('workstation.change-server')} size="lg" onClose={onClose}>
      <TextField
        label={t('shell.server-address')}
        description={t('workstation.change-server-hint')}
        data-autofocus
        {...form.field('serverUrl')}
      />
      {connection.servers.map(({ origin, inUse, announced, fingerprint }) => (
        <Stack key={origin} gap={0}>
          <Group gap="xs">
            <Text size="sm">{origin}</Text>
            {inUse && (
              <Badge variant="dot" color="green">
                {t('workstation.in-use')}
              </Badge>
            )}
            {announced && <Badge variant="default">{t('workstation.announced')}</Badge>}
          </Group>
          <Text fz={10} c="dimmed" ff="monospace">
            {fingerprint}
          </Text>
        </Stack>
      ))}
    </FormDialog>
  );
}
