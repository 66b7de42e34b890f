import { Center, Group, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { t } from '#shared/texts/index.ts';
import logo from './logo.svg';

/** The card on which everything before sign-in is shown. */
export function Doorway({
  title,
  subtitle,
  children,
}: {
  title: string;
  subtitle?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <Center component="main" mih="100vh" p="md" bg="linear-gradient(160deg, #0c2e2a, #0b5d51)">
      <Paper p="xl" w={420} shadow="xl" withBorder={false}>
        <Stack gap="md">
          <Group gap="xs">
            <img src={logo} alt="" width={28} />
            <Text fw={650} c="brand.8">
              {t('shell.product')}
            </Text>
          </Group>
          <div>
            <Title order={1} size="h3">
              {title}
            </Title>
            <Text c="dimmed" size="sm">
              {subtitle}
            </Text>
          </div>
          {children}
        </Stack>
      </Paper>
    </Center>
  );
}
