import { Badge, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { station, stationApi } from '#kit/api.ts';
import { ConfirmButton } from '#kit/confirm-button.tsx';
import { t } from '#shared/texts/index.ts';
import { useConnection } from './server-address.tsx';

const POLL_MILLISECONDS = 1500;

export function LinkStatus(): ReactNode {
  const { data: link } = useQuery(
    stationApi.till.link.queryOptions(undefined, { refetchInterval: POLL_MILLISECONDS }),
  );
  const connection = useConnection();
  if (!link) return null;
  const { version, shiftOpen } = connection?.update ?? {};
  const setAside = Object.values(link.unposted).reduce((sum, count) => sum + count, 0);
  return (
    <Group gap={6} role="status" wrap="nowrap">
      {version && !shiftOpen && (
        <ConfirmButton
          size="compact-xs"
          label={t('release.update-to', { version })}
          question={t('release.update-about')}
          action={() => station.connection.installUpdate.mutate()}
        />
      )}
      {connection?.warning && (
        <Badge variant="filled" color="red.9" title={connection.warning}>
          {t('workstation.untrusted')}
        </Badge>
      )}
      {connection?.revoked ? (
        <Badge variant="filled" color="red.9">
          {t('till-state.revoked')}
        </Badge>
      ) : link.online ? (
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
