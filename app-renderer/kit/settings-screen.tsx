import { Paper } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { t } from '#shared/texts/index.ts';
import { api, server, type Outputs } from './api.ts';
import { DeclaredField, type FieldValues } from './declared-field.tsx';
import { FormFrame } from './form.tsx';
import { announce } from './notices.ts';
import { Loaded, Page } from './page.tsx';
import { useForm } from './use-form.ts';

type Settings = Outputs['settings']['list'][number];

/** The screen of one group of settings that the server declares. */
export function SettingsScreen({ name }: { name: string }): ReactNode {
  return (
    <Loaded query={useQuery(api.settings.list.queryOptions())}>
      {(groups) =>
        groups
          .filter((settings) => settings.name === name)
          .map((settings) => (
            <Page key={settings.version} title={t(settings.title)}>
              <Paper p="md" maw={680}>
                <SettingsForm settings={settings} />
              </Paper>
            </Page>
          ))
      }
    </Loaded>
  );
}

/** It starts from the values that it is given, so key it by their version. */
export function SettingsForm({ settings }: { settings: Settings }): ReactNode {
  const { name, version, fields } = settings;
  const form = useForm<FieldValues, void>({
    initial: settings.values,
    submit: (values) => server.settings.save.mutate({ name, version, values }),
    onDone: () => announce(t('word.saved')),
  });
  return (
    <FormFrame form={form}>
      {Object.entries(fields).map(([key, field]) => (
        <DeclaredField
          key={key}
          field={field}
          placeholder={settings.secretsSet.includes(key) ? t('settings.secret-kept') : undefined}
          {...form.field(key)}
        />
      ))}
    </FormFrame>
  );
}
