import { Avatar, Button, Menu } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { PasswordField } from '#kit/inputs.tsx';
import { announce, announceFailure } from '#kit/notices.ts';
import { useSession } from '#kit/session.ts';
import { useForm } from '#kit/use-form.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { SecondFactorDialog } from '../modules/security/second-factor-dialog.tsx';
import { lockScreen, signIn, signOut } from './host.ts';

export function UserMenu(): ReactNode {
  const { user } = useSession();
  const [changing, setChanging] = useState<'password' | 'second-factor'>();
  const close = (): void => setChanging(undefined);
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button
            variant="subtle"
            color="dark"
            c="dark.6"
            size="xs"
            leftSection={
              <Avatar name={user.name} size={24} color="brand" variant="filled" aria-hidden />
            }
          >
            {user.name}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{user.roles.join(', ')}</Menu.Label>
          {!user.rules?.fromDirectory && (
            <Menu.Item onClick={() => setChanging('password')}>
              {t('shell.change-password')}
            </Menu.Item>
          )}
          <Menu.Item onClick={() => setChanging('second-factor')}>{t('factor.title')}</Menu.Item>
          <Menu.Item onClick={() => void lockScreen()}>{t('lock.now')}</Menu.Item>
          <Menu.Item onClick={() => void signOut().catch(announceFailure)}>
            {t('shell.sign-out')}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {changing === 'password' && <PasswordDialog login={user.login} onClose={close} />}
      {changing === 'second-factor' && <SecondFactorDialog onClose={close} />}
    </>
  );
}

function PasswordDialog({ login, onClose }: DialogProps & { login: string }): ReactNode {
  const form = useForm({
    initial: { current: '', password: '', again: '' },
    async submit({ current, password, again }) {
      if (again !== password) throw refuse('access.passwords-differ', {}, 'again');
      await server.access.changePassword.mutate({ current, password, stay: true });
      // So that a station learns the new password, for signing in offline.
      await signIn({ login, password, unlock: true });
      announce(t('shell.password-changed'));
    },
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={t('shell.change-password')} onClose={onClose}>
      <PasswordField
        label={t('shell.current-password')}
        data-autofocus
        autoComplete="current-password"
        {...form.field('current')}
      />
      <PasswordField
        label={t('shell.new-password')}
        autoComplete="new-password"
        {...form.field('password')}
      />
      <PasswordField
        label={t('shell.password-again')}
        autoComplete="new-password"
        {...form.field('again')}
      />
    </FormDialog>
  );
}
