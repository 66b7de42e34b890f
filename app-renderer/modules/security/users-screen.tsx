import { Button, CloseButton, Group } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { server, type Outputs } from '#kit/api.ts';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { FlagField, PasswordField, TextField } from '#kit/inputs.tsx';
import { announceFailure } from '#kit/notices.ts';
import { Picker } from '#kit/picker.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import { hrefOf, type ScreenProps } from '#kit/screen.ts';
import { required, useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';

type User = Outputs['access']['user'];
type Assignment = { roleId: string | null; campusId: string | null };

const NO_ROLE: Assignment = { roleId: null, campusId: null };

export function UsersScreen({ query }: ScreenProps): ReactNode {
  const [editing, setEditing] = useState<User>();
  const actions = (
    <>
      <Button component="a" href={hrefOf('/roles')} variant="default">
        {t('admin.roles')}
      </Button>
      <DialogButton primary label={t('admin.new-user')} icon={<IconPlus size={16} />}>
        {(close) => <UserDialog onClose={close} />}
      </DialogButton>
    </>
  );
  return (
    <>
      <ReportScreen
        name="users"
        query={query}
        actions={actions}
        onOpen={({ id }) =>
          void server.access.user.query({ id: String(id) }).then(setEditing, announceFailure)
        }
      />
      {editing && <UserDialog user={editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}

function UserDialog({ user, onClose }: DialogProps & { user?: User }): ReactNode {
  const form = useForm({
    initial: {
      login: '',
      name: '',
      password: '',
      active: true,
      ...user,
      roles: (user?.roles ?? [NO_ROLE]) as Assignment[],
    },
    submit: ({ password, roles, ...values }) =>
      server.access.saveUser.mutate({
        ...values,
        password: password || null,
        roles: roles.map(({ roleId, campusId }, index) => ({
          campusId,
          roleId: required(roleId, `roles.${index}.roleId`),
        })),
      }),
    onDone: onClose,
  });
  const { roles } = form.values;
  const edit = (index: number, changes: Partial<Assignment>): void =>
    form.set({ roles: roles.map((role, at) => (at === index ? { ...role, ...changes } : role)) });
  return (
    <FormDialog form={form} size="lg" title={user?.name ?? t('admin.new-user')} onClose={onClose}>
      <Group grow align="flex-start">
        <TextField label={t('field.name')} withAsterisk data-autofocus {...form.field('name')} />
        <TextField label={t('field.login')} withAsterisk {...form.field('login')} />
      </Group>
      <PasswordField
        label={t(user ? 'shell.new-password' : 'field.password')}
        withAsterisk={!user}
        description={t(user ? 'admin.keep-password' : 'admin.password-hint')}
        autoComplete="new-password"
        {...form.field('password')}
      />
      {roles.map(({ roleId, campusId }, index) => (
        <Group key={index} align="flex-start" wrap="nowrap">
          <Picker
            flex={1}
            lookup="roles"
            label={t('record.role')}
            withAsterisk
            value={roleId}
            error={form.errorAt(`roles.${index}.roleId`)}
            onChange={(next) => edit(index, { roleId: next })}
          />
          <Picker
            flex={1}
            lookup="campuses"
            label={t('record.campus')}
            placeholder={t('admin.every-campus')}
            value={campusId}
            onChange={(next) => edit(index, { campusId: next })}
          />
          {roles.length > 1 && (
            <CloseButton
              mt={29}
              aria-label={t('word.remove')}
              onClick={() => form.set({ roles: roles.filter((_, at) => at !== index) })}
            />
          )}
        </Group>
      ))}
      <Group justify="space-between">
        <Button
          variant="subtle"
          size="xs"
          leftSection={<IconPlus size={14} />}
          onClick={() => form.set({ roles: [...roles, NO_ROLE] })}
        >
          {t('admin.another-role')}
        </Button>
        <FlagField label={t('admin.may-sign-in')} {...form.field('active')} />
      </Group>
    </FormDialog>
  );
}
