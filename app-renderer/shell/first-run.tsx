import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { FormFrame } from '#kit/form.tsx';
import { ChoiceField, PasswordField, TextField } from '#kit/inputs.tsx';
import { required, useForm } from '#kit/use-form.ts';
import { COUNTRY_CODES, type CountryCode } from '#shared/countries.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { DatabaseFields, switchDatabase, type DatabaseValues } from './database-fields.tsx';
import { Doorway } from './doorway.tsx';

const NO_DATABASE: DatabaseValues = {
  setupCode: '',
  engine: 'sqlite',
  server: '',
  database: 'daftari',
  login: '',
  databasePassword: '',
  encryption: 'checked',
};

export default function FirstRun(): ReactNode {
  const form = useForm({
    initial: {
      ...NO_DATABASE,
      name: '',
      country: null as CountryCode | null,
      yearStart: '',
      adminName: '',
      adminLogin: '',
      password: '',
      again: '',
    },
    async submit({ again, country, yearStart, ...values }) {
      if (again !== values.password) throw refuse('access.passwords-differ', {}, 'again');
      const { setupCode, name, adminName, adminLogin, password } = values;
      const institution = {
        setupCode,
        name,
        adminName,
        adminLogin,
        password,
        country: required(country, 'country'),
        yearStart: yearStart || null,
      };
      await switchDatabase(values);
      await server.institution.create.mutate(institution);
    },
  });
  return (
    <Doorway title={t('shell.first-run-title')} subtitle={t('shell.first-run-about')}>
      <FormFrame form={form} submitLabel={t('shell.create-institution')}>
        <TextField label={t('shell.setup-code')} autoFocus {...form.field('setupCode')} />
        <TextField label={t('shell.institution-name')} {...form.field('name')} />
        <Group grow align="flex-start">
          <ChoiceField
            label={t('shell.country')}
            choices={COUNTRY_CODES}
            labelPrefix="country."
            {...form.field('country')}
          />
          <TextField
            label={t('shell.year-start')}
            placeholder={t('shell.year-start-example')}
            description={t('shell.year-start-hint')}
            {...form.field('yearStart')}
          />
        </Group>
        <Group grow align="flex-start">
          <TextField label={t('shell.your-name')} {...form.field('adminName')} />
          <TextField label={t('field.login')} {...form.field('adminLogin')} />
        </Group>
        <Group grow align="flex-start">
          <PasswordField
            label={t('field.password')}
            autoComplete="new-password"
            {...form.field('password')}
          />
          <PasswordField
            label={t('shell.password-again')}
            autoComplete="new-password"
            {...form.field('again')}
          />
        </Group>
        <DatabaseFields form={form} />
      </FormFrame>
    </Doorway>
  );
}
