import { Button } from '@mantine/core';
import { IconBellRinging } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '#kit/api.ts';
import { hrefOf } from '#kit/screen.ts';
import { t } from '#shared/texts/index.ts';

const POLL_MILLISECONDS = 20_000;

/** For the header. It shows only while an alert is open. */
export function AlertSign(): ReactNode {
  const { data: count } = useQuery(
    api.operations.openAlerts.queryOptions(undefined, { refetchInterval: POLL_MILLISECONDS }),
  );
  if (!count) return null;
  return (
    <Button
      component="a"
      href={hrefOf('/health')}
      size="xs"
      color="red.9"
      leftSection={<IconBellRinging size={16} />}
    >
      {t('alerts.open', { count })}
    </Button>
  );
}
