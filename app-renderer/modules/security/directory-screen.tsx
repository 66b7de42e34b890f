import { Button, Code, Group, List, Paper, Text } from '@mantine/core';
import { IconCheck, IconX } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { server, type Outputs } from '#kit/api.ts';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { PasswordField, TextField } from '#kit/inputs.tsx';
import { Page } from '#kit/page.tsx';
import { hrefOf } from '#kit/screen.ts';
import { useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';
import { SettingsColumns } from './settings-columns.tsx';

const COLUMNS = [{ from: 'enabled' }, { from: 'serviceAccount' }] as const;

export function DirectoryScreen(): ReactNode {
  const actions = (
    <>
      <Button component="a" href={hrefOf('/directory-groups')} variant="default">
        {t('ldap.groups')}
      </Button>
      <DialogButton label={t('ldap.test')}>
        {(close) => <TestDialog onClose={close} />}
      </DialogButton>
    </>
  );
  return (
    <Page title={t('ldap.title')} subtitle={t('ldap.about')} actions={actions}>
      <Paper p="md">
        <SettingsColumns name="directory" columns={COLUMNS} />
      </Paper>
    </Page>
  );
}

function TestDialog({ onClose }: DialogProps): ReactNode {
  const [trial, setTrial] = useState<Outputs['access']['tryDirectory']>();
  const form = useForm({
    initial: { login: '', password: '' },
    submit(values) {
      setTrial(undefined);
      return server.access.tryDirectory.mutate(values);
    },
    onDone: setTrial,
  });
  return (
    <FormDialog
      form={form}
      size="xl"
      title={t('ldap.title')}
      submitLabel={t('ldap.test')}
      onClose={onClose}
    >
      <Text size="sm">{t('ldap.test-about')}</Text>
      <Group grow align="flex-start">
        <TextField label={t('field.login')} data-autofocus {...form.field('login')} />
        <PasswordField
          label={t('field.password')}
          autoComplete="new-password"
          {...form.field('password')}
        />
      </Group>
      <List size="sm" spacing={6} aria-live="polite">
        {trial?.steps.map(({ passed, text }) => (
          <List.Item
            key={text}
            c={passed ? undefined : 'red.9'}
            icon={
              passed ? (
                <IconCheck size={16} role="img" aria-label={t('ldap.passed')} />
              ) : (
                <IconX size={16} role="img" aria-label={t('ldap.not-passed')} />
              )
            }
          >
            {text}
          </List.Item>
        ))}
      </List>
      {trial && trial.groups.length > 0 && <Code block>{trial.groups.join('\n')}</Code>}
    </FormDialog>
  );
}
