import { Paper, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '#kit/api.ts';
import { Link, Loaded, Page } from '#kit/page.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { t, type TextKey } from '#shared/texts/index.ts';
import { MENUS, screensFor } from './screens.ts';

interface Entry {
  group?: TextKey;
  path: string;
  title: TextKey;
  description?: TextKey;
}

function Index({ entries }: { entries: Entry[] }): ReactNode {
  if (entries.length === 0) return <Text c="dimmed">{t('shell.nothing-for-you')}</Text>;
  return (
    <SimpleGrid cols={{ base: 1, md: 3 }} style={{ alignItems: 'start' }}>
      {MENUS.filter((menu) => entries.some(({ group }) => group === menu)).map((menu) => (
        <Paper key={menu} p="md">
          <Title order={2} size="h5" mb="xs">
            {t(menu)}
          </Title>
          <Stack gap="xs">
            {entries
              .filter(({ group }) => group === menu)
              .map(({ path, title, description }) => (
                <div key={path}>
                  <Text size="sm" fw={550}>
                    <Link to={path}>{t(title)}</Link>
                  </Text>
                  {description && (
                    <Text size="xs" c="dimmed">
                      {t(description)}
                    </Text>
                  )}
                </div>
              ))}
          </Stack>
        </Paper>
      ))}
    </SimpleGrid>
  );
}

export function ReportIndex(): ReactNode {
  const reports = useQuery(api.reports.list.queryOptions());
  return (
    <Page title={t('shell.reports')}>
      <Loaded query={reports}>
        {(list) => (
          <Index entries={list.map((report) => ({ ...report, path: `/report/${report.name}` }))} />
        )}
      </Loaded>
    </Page>
  );
}

export function SetUpIndex(): ReactNode {
  const entries = screensFor(useSession())
    .filter(({ icon }) => !icon)
    .map(({ menu, path, title }) => ({ group: menu, path, title }));
  return (
    <Page title={t('shell.set-up')}>
      <Index entries={entries} />
    </Page>
  );
}

export function AnyReport({ id, query }: ScreenProps): ReactNode {
  return <ReportScreen name={id} query={query} />;
}
