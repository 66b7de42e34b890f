import { Group, Paper, Stack } from '@mantine/core';
import type { ReactNode } from 'react';

/** The desk's two halves: who and what on the left, the money on the right. */
export function Panes({ left, children }: { left: ReactNode; children: ReactNode }): ReactNode {
  return (
    <Group flex={1} mih={0} gap="sm" align="stretch" wrap="nowrap">
      <Paper flex={1} miw={0} p="md" style={{ overflowY: 'auto' }}>
        {left}
      </Paper>
      <Paper w={430} p="md" display="flex" style={{ overflowY: 'auto' }}>
        <Stack gap="xs" flex={1} miw={0}>
          {children}
        </Stack>
      </Paper>
    </Group>
  );
}
