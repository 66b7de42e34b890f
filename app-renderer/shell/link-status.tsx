import { Badge, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { stationApi } from '#kit/api.ts';
import { t } from '#shared/texts/index.ts';

const POLL_MILLISECONDS = 1500;

export function LinkStatus(): ReactNode {
  const { data: link } = useQuery(
    stationApi.till.link.queryOptions(undefined, { refetchInterval: POLL_MILLISECONDS }),
  );
  if (!link) return null;
  const setAside = Object.values(link.unposted).reduce((sum, count) => sum + count, 0);
  return (
    <Group gap={6} role="status" wrap="nowrap">
      {link.online ? (
        <Badge variant="dot" color="green">
          {t('till.online')}
        </Badge>
      ) : (
        <Badge variant="filled" color="orange.4" c="black">
          {t('till.offline')}
        </Badge>
      )}
      {link.unsent > 0 && (
        <Badge color="gray" c="black">
          {t('till.unsent', { count: link.unsent })}
        </Badge>
      )}
      {setAside > 0 && (
        <Badge variant="filled" color="red.9">
          {t('till.set-aside', { count: setAside })}
        </Badge>
      )}
    </Group>
  );
}
