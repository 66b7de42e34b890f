import { Paper, TextInput } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { Page } from '#kit/page.tsx';
import { useSession } from '#kit/session.ts';
import { SimpleTable } from '#kit/simple-table.tsx';
import { useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';
import { renameableLabels } from '#shared/texts/labels.ts';

const MAX_SHOWN = 60;

interface Label {
  standard: string;
  renamed: string;
}

export function LabelsScreen(): ReactNode {
  const { labels = {} } = useSession().institution;
  const [typed, setTyped] = useState('');
  const sought = typed.trim().toLowerCase();
  const rows = [...renameableLabels()]
    .map(([standard, [key = '']]): Label => ({ standard, renamed: labels[key] ?? '' }))
    .filter(({ standard, renamed }) =>
      sought ? `${standard}\n${renamed}`.toLowerCase().includes(sought) : renamed,
    )
    .toSorted((first, second) => first.standard.length - second.standard.length)
    .slice(0, MAX_SHOWN);
  return (
    <Page title={t('customising.labels')} subtitle={t('customising.labels-about')}>
      <TextInput
        autoFocus
        maw={360}
        leftSection={<IconSearch size={16} />}
        aria-label={t('word.search')}
        placeholder={t('customising.find-label')}
        value={typed}
        onChange={(event) => setTyped(event.currentTarget.value)}
      />
      <Paper p="sm" maw={760}>
        <SimpleTable
          rows={rows}
          empty={t('customising.no-labels')}
          columns={[
            { title: t('customising.standard'), cell: (label) => label.standard },
            { title: t('customising.renamed'), cell: (label) => <b>{label.renamed}</b> },
            {
              title: t('audit.action'),
              width: 100,
              cell: (label) => (
                <DialogButton
                  key={label.standard}
                  size="compact-xs"
                  label={t('customising.rename')}
                >
                  {(close) => <RenameDialog label={label} onClose={close} />}
                </DialogButton>
              ),
            },
          ]}
        />
      </Paper>
    </Page>
  );
}

function RenameDialog({ label, onClose }: DialogProps & { label: Label }): ReactNode {
  const form = useForm({
    initial: label,
    submit: (values) => server.customising.renameLabel.mutate(values),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={label.standard} onClose={onClose}>
      <TextField
        label={t('customising.renamed')}
        description={t('customising.renamed-hint')}
        data-autofocus
        {...form.field('renamed')}
      />
    </FormDialog>
  );
}
