import { Button, Code, Group, Paper, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, server, type Outputs } from '#kit/api.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { Loaded, Page } from '#kit/page.tsx';
import { SimpleTable } from '#kit/simple-table.tsx';
import { useForm } from '#kit/use-form.ts';
import { fillPattern, fillSequence } from '#shared/number-patterns.ts';
import { t } from '#shared/texts/index.ts';

type Series = Outputs['numbering']['list'][number];

function exampleOf(pattern: string, { tokens }: Series): string {
  return fillSequence(fillPattern(pattern, tokens), 42).toUpperCase();
}

export function SeriesScreen(): ReactNode {
  const [editing, setEditing] = useState<Series>();
  return (
    <Page title={t('record.series')} subtitle={t('admin.series-about')}>
      <Paper px="xs" maw={860}>
        <Loaded query={useQuery(api.numbering.list.queryOptions())}>
          {(all) => (
            <SimpleTable
              rows={all}
              columns={[
                { title: t('admin.numbers-of'), cell: (series) => t(series.title) },
                { title: t('field.pattern'), cell: (series) => <Code>{series.pattern}</Code> },
                { title: t('admin.example'), cell: (series) => exampleOf(series.pattern, series) },
                {
                  title: '',
                  right: true,
                  cell: (series) => (
                    <Button size="compact-xs" variant="default" onClick={() => setEditing(series)}>
                      {t('word.edit')}
                    </Button>
                  ),
                },
              ]}
            />
          )}
        </Loaded>
      </Paper>
      {editing && <PatternDialog series={editing} onClose={() => setEditing(undefined)} />}
    </Page>
  );
}

function PatternDialog({ series, onClose }: DialogProps & { series: Series }): ReactNode {
  const form = useForm({
    initial: { pattern: series.pattern },
    submit: ({ pattern }) =>
      server.numbering.setPattern.mutate({ series: series.name, pattern, was: series.pattern }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={t(series.title)} onClose={onClose}>
      <TextField
        label={t('field.pattern')}
        description={`${t('admin.example')}: ${exampleOf(form.values.pattern, series)}`}
        data-autofocus
        {...form.field('pattern')}
      />
      <Group gap={6}>
        {['seq:5', ...Object.keys(series.tokens)].map((token) => (
          <Code key={token}>{`{${token}}`}</Code>
        ))}
      </Group>
      <Text size="sm" c="dimmed">
        {t('admin.pattern-advice')}
      </Text>
    </FormDialog>
  );
}
