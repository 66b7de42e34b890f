import { Alert, Box, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { station, type StationOutputs } from '#kit/api.ts';
import { PdfButton } from '#kit/files.tsx';
import { SlipView } from '#kit/slip-view.tsx';
import { t } from '#shared/texts/index.ts';

export type Printed = StationOutputs['till']['reprint'];

/** What was printed and how that went. Without a printer, this and its PDF are the receipt. */
export function Printout({
  slip,
  outcome,
  children,
}: {
  slip: Printed['slip'];
  outcome: Printed['outcome'] | undefined;
  children?: ReactNode;
}): ReactNode {
  return (
    <Stack gap="xs" flex={1} mih={0} miw={0}>
      {outcome?.status === 'fault' && (
        <Alert color="red" py={6} flex="none">
          {t('till.not-printed', { reason: outcome.message })}
        </Alert>
      )}
      <Group gap="xs" justify="flex-end">
        <Text size="sm" c="dimmed" mr="auto">
          {outcome && outcome.status !== 'fault' && t(`till.${outcome.status}`)}
        </Text>
        {children}
        {outcome && (
          <PdfButton size="xs" label={t('till.pdf')} pdf={() => station.till.lastPdf.query()} />
        )}
      </Group>
      <Box flex={1} mih={0} tabIndex={0} style={{ overflowY: 'auto' }}>
        <SlipView slip={slip} />
      </Box>
    </Stack>
  );
}
