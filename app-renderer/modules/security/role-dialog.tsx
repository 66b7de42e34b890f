import { Button, Divider, Group, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { server, type Outputs } from '#kit/api.ts';
import { ConfirmDialog } from '#kit/confirm-button.tsx';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { FlagField, TextField } from '#kit/inputs.tsx';
import { useForm } from '#kit/use-form.ts';
import { onlyReads, type Permission } from '#shared/access.ts';
import { t } from '#shared/texts/index.ts';
import { PermissionChoices } from './permission-choices.tsx';

export type Role = Outputs['access']['roles']['roles'][number];

export function RoleDialog({
  role: opened,
  permissions,
  onClose,
}: DialogProps & { role?: Role; permissions: Permission[] }): ReactNode {
  const [role, setRole] = useState(opened);
  const [removing, setRemoving] = useState(false);
  const offered = role?.readOnly ? permissions.filter(onlyReads) : permissions;
  const form = useForm({
    initial: {
      code: role?.code ?? '',
      name: role?.name ?? '',
      needsSecondFactor: role?.needsSecondFactor ?? false,
      permissions: offered.filter((name) => role?.permissions.includes(name)) as string[],
    },
    submit: (values) =>
      server.access.saveRole.mutate({ ...values, id: role?.id, version: role?.version }),
    onDone: onClose,
  });
  function copy(): void {
    setRole(undefined);
    form.set({ code: '', name: '' });
  }

  if (role && removing)
    return (
      <ConfirmDialog
        dangerous
        label={t('word.remove')}
        question={t('admin.remove-role-question', { name: role.name })}
        action={() => server.access.removeRole.mutate({ id: role.id })}
        onClose={onClose}
      />
    );
  return (
    <FormDialog
      form={form}
      size="min(980px, 94vw)"
      title={role?.name ?? t('admin.new-role')}
      onClose={onClose}
    >
      <Group grow align="flex-start">
        <TextField label={t('field.name')} withAsterisk data-autofocus {...form.field('name')} />
        <TextField
          label={t('field.code')}
          withAsterisk
          disabled={role !== undefined}
          {...form.field('code')}
        />
      </Group>
      {role?.readOnly && <Text size="sm">{t('admin.role-reads')}</Text>}
      <PermissionChoices permissions={offered} {...form.field('permissions')} />
      <Divider />
      <Group gap="xs">
        <FlagField label={t('factor.needed-by-role')} {...form.field('needsSecondFactor')} />
        {role && (
          <Button ml="auto" variant="default" size="xs" onClick={copy}>
            {t('admin.copy-role')}
          </Button>
        )}
        {role && !role.standard && (
          <Button variant="default" size="xs" onClick={() => setRemoving(true)}>
            {t('word.remove')}
          </Button>
        )}
      </Group>
    </FormDialog>
  );
}
