import type { ReactNode } from 'react';
import { FormFrame } from '#kit/form.tsx';
import { PasswordField, TextField } from '#kit/inputs.tsx';
import { useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';
import { Doorway } from './doorway.tsx';
import { signIn, type Situation } from './host.ts';
import { ServerAddress } from './server-address.tsx';

export function SignIn({
  situation: { institution, workstation },
}: {
  situation: Situation;
}): ReactNode {
  const form = useForm({ initial: { login: '', password: '' }, submit: signIn });
  return (
    <Doorway
      title={institution?.name ?? ''}
      subtitle={workstation ? `${workstation.name} · ${workstation.code}` : undefined}
    >
      <FormFrame form={form} submitLabel={t('shell.sign-in')}>
        <TextField
          label={t('field.login')}
          autoFocus
          autoComplete="username"
          {...form.field('login')}
        />
        <PasswordField
          label={t('field.password')}
          autoComplete="current-password"
          {...form.field('password')}
        />
      </FormFrame>
      {workstation && <ServerAddress />}
    </Doorway>
  );
}
