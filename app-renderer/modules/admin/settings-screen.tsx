import { Paper, Tabs } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, server, type Outputs } from '#kit/api.ts';
import { DeclaredField, type FieldValues } from '#kit/declared-field.tsx';
import { FormFrame } from '#kit/form.tsx';
import { announce } from '#kit/notices.ts';
import { Loaded, Page } from '#kit/page.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { useForm } from '#kit/use-form.ts';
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
            ...groups.map((group) => ({
              name: group.name,
              title: t(group.title),
              form: <SettingsForm key={group.version} group={group} />,
            })),
          ];
          return (
            <Paper maw={900}>
              <Tabs
                orientation="vertical"
                defaultValue={query.tab ?? tabs[0]?.name}
                keepMounted={false}
              >
                <Tabs.List py="xs" miw={180}>
                  {tabs.map(({ name, title }) => (
                    <Tabs.Tab key={name} value={name}>
                      {title}
                    </Tabs.Tab>
                  ))}
                </Tabs.List>
                {tabs.map(({ name, form }) => (
                  <Tabs.Panel key={name} value={name} p="md">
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

function SettingsForm({
  group: { name, version, fields, values: saved },
}: {
  group: Outputs['settings']['list'][number];
}): ReactNode {
  const form = useForm<FieldValues, unknown>({
    initial: saved,
    submit: (values) => server.settings.save.mutate({ name, version, values }),
    onDone: () => announce(t('word.saved')),
  });
  return (
    <FormFrame form={form}>
      {Object.entries(fields).map(([key, field]) => (
        <DeclaredField key={key} field={field} {...form.field(key)} />
      ))}
    </FormFrame>
  );
}
