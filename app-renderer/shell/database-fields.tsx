import { Alert, Button, Group } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { sentenceOf, server } from '#kit/api.ts';
import { ChoiceField, PasswordField, TextField } from '#kit/inputs.tsx';
import type { Form } from '#kit/use-form.ts';
import {
  DATABASE_ENCRYPTIONS,
  DATABASE_ENGINES,
  type DatabaseChoice,
} from '#shared/database-choice.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';

const SWITCH_MILLISECONDS = 120_000;

export interface DatabaseValues extends Omit<DatabaseChoice, 'engine' | 'password' | 'encryption'> {
  setupCode: string;
  engine: DatabaseChoice['engine'] | null;
  encryption: DatabaseChoice['encryption'] | null;
  databasePassword: string;
}

function requestOf(values: DatabaseValues): DatabaseChoice & { setupCode: string } {
  const { setupCode, server: host, database, login } = values;
  return {
    setupCode,
    database,
    login,
    server: host,
    engine: values.engine ?? 'sqlite',
    encryption: values.encryption ?? 'checked',
    password: values.databasePassword,
  };
}

/** Has the server move to the chosen database, and waits until it answers from there. */
export async function switchDatabase(values: DatabaseValues): Promise<void> {
  const { awaited } = await server.institution.chooseDatabase.mutate(requestOf(values));
  const deadline = Date.now() + SWITCH_MILLISECONDS;
  while (Date.now() < deadline) {
    // The server does not answer while it makes its tables.
    const mark = await server.institution.databaseMark
      .mutate({ setupCode: values.setupCode })
      .catch(() => undefined);
    if (mark === awaited) return;
    await new Promise((resolve) => setTimeout(resolve, 300));
  }
  throw refuse('setup.not-switched');
}

export function DatabaseFields({
  form,
}: {
  form: Pick<Form<DatabaseValues>, 'values' | 'field'>;
}): ReactNode {
  const { values } = form;
  const { engine } = values;
  const test = useMutation({
    mutationFn: (tried: DatabaseValues) => server.institution.testDatabase.mutate(requestOf(tried)),
  });
  const choice = (
    <ChoiceField
      label={t('setup.database')}
      choices={DATABASE_ENGINES}
      labelPrefix="setup.engine."
      {...form.field('engine')}
    />
  );
  if (engine !== 'mssql' && engine !== 'postgres') return choice;
  return (
    <>
      {choice}
      <TextField
        label={t('setup.server')}
        description={t(`setup.server-hint.${engine}`)}
        {...form.field('server')}
      />
      <TextField label={t('setup.database-name')} {...form.field('database')} />
      <TextField
        label={t('setup.login')}
        description={engine === 'mssql' && t('setup.login-hint')}
        {...form.field('login')}
      />
      <PasswordField label={t('setup.password')} {...form.field('databasePassword')} />
      <ChoiceField
        label={t('setup.encryption')}
        choices={DATABASE_ENCRYPTIONS}
        labelPrefix="setup.encryption."
        {...form.field('encryption')}
      />
      <Group>
        <Button variant="default" loading={test.isPending} onClick={() => test.mutate(values)}>
          {t('setup.test')}
        </Button>
      </Group>
      {!test.isPending && test.variables === values && (
        <Alert color={test.error ? 'red' : 'green'} py="xs">
          {test.error ? sentenceOf(test.error) : t('setup.works')}
        </Alert>
      )}
    </>
  );
}
