import { Anchor, Checkbox, Group, Paper, SimpleGrid, Table } from '@mantine/core';
import { IconCheck, IconPlus } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, server, type Outputs } from '#kit/api.ts';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { Loaded, Page } from '#kit/page.tsx';
import { useForm } from '#kit/use-form.ts';
import type { Permission } from '#shared/access.ts';
import { t } from '#shared/texts/index.ts';

type Role = Outputs['access']['roles']['roles'][number];

export function RolesScreen(): ReactNode {
  const [editing, setEditing] = useState<Role>();
  return (
    <Loaded query={useQuery(api.access.roles.queryOptions())}>
      {({ roles, permissions }) => (
        <Page
          title={t('admin.roles')}
          subtitle={t('admin.roles-about')}
          actions={
            <DialogButton primary label={t('admin.new-role')} icon={<IconPlus size={16} />}>
              {(close) => <RoleDialog permissions={permissions} onClose={close} />}
            </DialogButton>
          }
        >
          <Paper px="xs">
            <Table verticalSpacing={4} highlightOnHover stickyHeader>
              <Table.Thead>
                <Table.Tr>
                  <Table.Th>{t('admin.permission')}</Table.Th>
                  {roles.map((role) => (
                    <Table.Th key={role.id} ta="center">
                      <Anchor component="button" inherit onClick={() => setEditing(role)}>
                        {role.name}
                      </Anchor>
                    </Table.Th>
                  ))}
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                {permissions.map((permission) => (
                  <Table.Tr key={permission}>
                    <Table.Td>{t(`permission.${permission}`)}</Table.Td>
                    {roles.map((role) => (
                      <Table.Td key={role.id} ta="center" c="brand.7">
                        {role.permissions.includes(permission) && (
                          <IconCheck size={16} role="img" aria-label={t('word.yes')} />
                        )}
                      </Table.Td>
                    ))}
                  </Table.Tr>
                ))}
              </Table.Tbody>
            </Table>
          </Paper>
          {editing && (
            <RoleDialog
              role={editing}
              permissions={permissions}
              onClose={() => setEditing(undefined)}
            />
          )}
        </Page>
      )}
    </Loaded>
  );
}

function RoleDialog({
  role,
  permissions,
  onClose,
}: DialogProps & { role?: Role; permissions: Permission[] }): ReactNode {
  const form = useForm({
    initial: { code: '', name: '', ...role, permissions: (role?.permissions ?? []) as string[] },
    submit: (values) => server.access.saveRole.mutate(values),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} size="xl" title={role?.name ?? t('admin.new-role')} onClose={onClose}>
      <Group grow align="flex-start">
        <TextField label={t('field.name')} withAsterisk data-autofocus {...form.field('name')} />
        <TextField
          label={t('field.code')}
          withAsterisk
          disabled={role !== undefined}
          {...form.field('code')}
        />
      </Group>
      <Checkbox.Group aria-label={t('admin.permission')} {...form.field('permissions')}>
        <SimpleGrid cols={2} verticalSpacing={8}>
          {permissions.map((permission) => (
            <Checkbox key={permission} value={permission} label={t(`permission.${permission}`)} />
          ))}
        </SimpleGrid>
      </Checkbox.Group>
    </FormDialog>
  );
}
