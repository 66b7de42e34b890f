import { Badge, Group, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { sentenceOf } from '#kit/api.ts';
import type { DeviceStatus } from '#shared/device-settings.ts';
import { t } from '#shared/texts/index.ts';

const COLOURS = {
  none: 'gray',
  ready: 'brand',
  unconfirmed: 'gray',
  warning: 'yellow',
  fault: 'red',
} as const;

export interface DeviceCardProps {
  title: string;
  icon: ReactNode;
  status: DeviceStatus | undefined;
  /** Why the status could not be had. */
  error: unknown;
  /** The badge of a device that has no settings. */
  noneLabel?: string;
  children: ReactNode;
}

export function DeviceCard({
  title,
  icon,
  status: lastKnown,
  error,
  noneLabel,
  children,
}: DeviceCardProps): ReactNode {
  const status: DeviceStatus | undefined = error
    ? { state: 'fault', message: sentenceOf(error) }
    : lastKnown;
  return (
    <Paper component="section" aria-label={title} p="md">
      <Stack gap="sm" h="100%">
        <Group gap="xs" wrap="nowrap">
          {icon}
          <Title order={2} size="h5" flex={1}>
            {title}
          </Title>
          {status && (
            <Badge color={COLOURS[status.state]} c="dark.8">
              {(status.state === 'none' && noneLabel) || t(`devices.state.${status.state}`)}
            </Badge>
          )}
        </Group>
        <Text size="sm" role="status" flex={1} style={{ overflowWrap: 'anywhere' }}>
          {status?.message ?? t('kit.loading')}
        </Text>
        {children}
      </Stack>
    </Paper>
  );
}
