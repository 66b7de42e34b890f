import { Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { problemsIn } from '#kit/api.ts';
import { FormFrame } from '#kit/form.tsx';
import { PasswordField, TextField } from '#kit/inputs.tsx';
import { required, useForm } from '#kit/use-form.ts';
import { SIGN_IN_STEPS } from '#shared/access.ts';
import { refuse } from '#shared/refusal.ts';
import type { Problem } from '#shared/rpc-errors.ts';
import { t } from '#shared/texts/index.ts';
import { AuthenticatorOffer } from '../modules/security/authenticator-offer.tsx';
import { signIn } from './host.ts';

export interface SignInFormProps {
  /** The login of a locked session, whose user is asked only for her password. */
  unlocks?: string;
  onSignedIn(recoveryCodes?: string[]): void;
}

/** Login and password, and then whatever the server asks for: a new password, a code. */
export function SignInForm({ unlocks, onSignedIn }: SignInFormProps): ReactNode {
  const [step, setStep] = useState<Problem>();
  const initial = { login: unlocks ?? '', password: '', newPassword: '', again: '', code: '' };
  const form = useForm({
    initial,
    async submit({ again, ...typed }) {
      // Enter on an empty box, to wake the screen, must not count as a wrong password.
      required(typed.password || null, 'password');
      if (step?.id === 'access.new-password-needed') {
        required(typed.newPassword || null, 'newPassword');
        if (again !== typed.newPassword) throw refuse('access.passwords-differ', {}, 'again');
      } else if (step) required(typed.code || null, 'code');
      try {
        const newPassword = typed.newPassword || undefined;
        onSignedIn(await signIn({ ...typed, newPassword, unlock: unlocks !== undefined }));
      } catch (error) {
        const next = problemsIn(error).find(({ id }) => SIGN_IN_STEPS.includes(id));
        if (next) return setStep(next);
        form.set(step ? { code: '' } : { password: '' });
        throw error;
      }
    },
  });

  if (!step)
    return (
      <FormFrame
        key="password"
        form={form}
        submitLabel={t(unlocks ? 'lock.unlock' : 'shell.sign-in')}
      >
        {!unlocks && (
          <TextField
            label={t('field.login')}
            autoFocus
            autoComplete="username"
            {...form.field('login')}
          />
        )}
        <PasswordField
          label={t('field.password')}
          autoFocus={Boolean(unlocks)}
          autoComplete="current-password"
          {...form.field('password')}
        />
      </FormFrame>
    );

  function startAgain(): void {
    setStep(undefined);
    form.reset(initial);
  }
  return (
    <FormFrame key={step.id} form={form} submitLabel={t('factor.go-on')} onCancel={startAgain}>
      <Text size="sm">{t(step.id, step.values)}</Text>
      {step.id === 'access.enrolment-needed' && (
        <AuthenticatorOffer secret={String(step.values.secret)} qr={String(step.values.qr)} />
      )}
      {step.id === 'access.new-password-needed' ? (
        <>
          <PasswordField
            label={t('shell.new-password')}
            autoFocus
            autoComplete="new-password"
            {...form.field('newPassword')}
          />
          <PasswordField
            label={t('shell.password-again')}
            autoComplete="new-password"
            {...form.field('again')}
          />
        </>
      ) : (
        <TextField
          label={t('factor.code')}
          autoFocus
          autoComplete="one-time-code"
          {...form.field('code')}
        />
      )}
    </FormFrame>
  );
}
