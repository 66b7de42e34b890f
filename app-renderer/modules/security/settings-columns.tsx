import { SimpleGrid, Stack, Title } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, server, type Outputs } from '#kit/api.ts';
import { DeclaredField, type FieldValues } from '#kit/declared-field.tsx';
import { FormFrame } from '#kit/form.tsx';
import { announce } from '#kit/notices.ts';
import { Loaded } from '#kit/page.tsx';
import { useForm } from '#kit/use-form.ts';
import { t, type TextKey } from '#shared/texts/index.ts';

/** A column runs from its first field up to the next column's. */
type Columns = readonly { from: string; title?: TextKey }[];

/** A group of settings that is too long for one column on a small monitor. */
export function SettingsColumns({ name, columns }: { name: string; columns: Columns }): ReactNode {
  return (
    <Loaded query={useQuery(api.settings.list.queryOptions())}>
      {(groups) =>
        groups
          .filter((settings) => settings.name === name)
          .map((settings) => <Form key={settings.version} settings={settings} columns={columns} />)
      }
    </Loaded>
  );
}

function Form({
  settings: { name, version, fields, values: initial, secretsSet },
  columns,
}: {
  settings: Outputs['settings']['list'][number];
  columns: Columns;
}): ReactNode {
  const form = useForm<FieldValues, void>({
    initial,
    submit: (values) => server.settings.save.mutate({ name, version, values }),
    onDone: () => announce(t('word.saved')),
  });
  const entries = Object.entries(fields);
  const starts = columns.map(({ from }) => Object.keys(fields).indexOf(from));
  return (
    <FormFrame form={form}>
      <SimpleGrid cols={columns.length} spacing="xl">
        {columns.map(({ from, title }, index) => (
          <Stack key={from} gap="sm">
            {title && (
              <Title order={2} size="h5">
                {t(title)}
              </Title>
            )}
            {entries.slice(starts[index], starts[index + 1]).map(([key, field]) => (
              <DeclaredField
                key={key}
                field={field}
                placeholder={secretsSet.includes(key) ? t('settings.secret-kept') : undefined}
                {...form.field(key)}
              />
            ))}
          </Stack>
        ))}
      </SimpleGrid>
    </FormFrame>
  );
}
