import { Group, Paper, Text } from '@mantine/core';
import { IconAlertTriangle, IconCircleCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { hrefOf } from '#kit/screen.ts';
import { t } from '#shared/texts/index.ts';

export interface TileProps {
  label: string;
  value: string;
  note?: string;
  good: boolean;
  to?: string;
}

/** One thing that should be so, and whether it is. */
export function Tile({ label, value, note, good, to }: TileProps): ReactNode {
  const Icon = good ? IconCircleCheck : IconAlertTriangle;
  const content = (
    <>
      <Group justify="space-between" wrap="nowrap" c={good ? 'brand.8' : 'orange.9'}>
        <Text size="xs" c="dimmed">
          {label}
        </Text>
        <Icon size={18} role="img" aria-label={t(good ? 'health.good' : 'health.attention')} />
      </Group>
      <Text fz={18} fw={650} lh={1.4}>
        {value}
      </Text>
      {note && (
        <Text size="xs" c="dimmed">
          {note}
        </Text>
      )}
    </>
  );
  return to ? (
    <Paper component="a" href={hrefOf(to)} px="sm" py={8} c="inherit" td="none">
      {content}
    </Paper>
  ) : (
    <Paper px="sm" py={8}>
      {content}
    </Paper>
  );
}
