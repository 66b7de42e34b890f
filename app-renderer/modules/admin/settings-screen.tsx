import { Paper, Tabs } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '#kit/api.ts';
import { Loaded, Page } from '#kit/page.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { SettingsForm } from '#kit/settings-screen.tsx';
import { useSession } from '#kit/session.ts';
import { t } from '#shared/texts/index.ts';
import { InstitutionForm } from './institution-form.tsx';

export function SettingsScreen({ query }: ScreenProps): ReactNode {
  const { may } = useSession();
  return (
    <Page title={t('record.settings')}>
      <Loaded query={useQuery(api.settings.list.queryOptions())}>
        {(groups) => {
          const tabs = [
            ...(may('settings.manage')
              ? [{ name: 'institution', title: t('admin.institution'), form: <InstitutionForm /> }]
              : []),
            ...groups
              .map((group) => ({
                name: group.name,
                title: t(group.title),
                form: <SettingsForm key={group.version} settings={group} />,
              }))
              .toSorted((first, second) => first.title.localeCompare(second.title)),
          ];
          return (
            <Paper maw={900}>
              <Tabs
                orientation="vertical"
                defaultValue={query.tab ?? tabs[0]?.name}
                keepMounted={false}
                styles={{ tabLabel: { textAlign: 'start' } }}
              >
                <Tabs.List py="xs" miw={200} flex="none">
                  {tabs.map(({ name, title }) => (
                    <Tabs.Tab key={name} value={name}>
                      {title}
                    </Tabs.Tab>
                  ))}
                </Tabs.List>
                {tabs.map(({ name, form }) => (
                  <Tabs.Panel key={name} value={name} p="md" miw={0}>
                    {form}
                  </Tabs.Panel>
                ))}
              </Tabs>
            </Paper>
          );
        }}
      </Loaded>
    </Page>
  );
}
