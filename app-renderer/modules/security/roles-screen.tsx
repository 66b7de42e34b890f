import { Anchor, Button, Paper, Table } from '@mantine/core';
import { IconCheck, IconPlus } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, type Outputs } from '#kit/api.ts';
import { DialogButton } from '#kit/form.tsx';
import { Loaded, Page } from '#kit/page.tsx';
import { hrefOf } from '#kit/screen.ts';
import type { Permission } from '#shared/access.ts';
import { t } from '#shared/texts/index.ts';
import { PlacesDialog, placesOf, type Limits } from './places-dialog.tsx';
import { RoleDialog, type Role } from './role-dialog.tsx';

export function RolesScreen(): ReactNode {
  const limits = useQuery(api.access.limits.queryOptions());
  return (
    <Loaded query={useQuery(api.access.roles.queryOptions())}>
      {(roles) => <Loaded query={limits}>{(known) => <Roles {...roles} limits={known} />}</Loaded>}
    </Loaded>
  );
}

function Roles({
  roles,
  permissions,
  limits,
}: Outputs['access']['roles'] & { limits: Limits }): ReactNode {
  const [editing, setEditing] = useState<Role>();
  const [limiting, setLimiting] = useState<Permission>();
  const actions = (
    <>
      <Button component="a" href={hrefOf('/who-can-do-what')} variant="default">
        {t('access.who-can')}
      </Button>
      <Button component="a" href={hrefOf('/duties')} variant="default">
        {t('duties.title')}
      </Button>
      <DialogButton primary label={t('admin.new-role')} icon={<IconPlus size={16} />}>
        {(close) => <RoleDialog permissions={permissions} onClose={close} />}
      </DialogButton>
    </>
  );
  const ticks = (holds: (role: Role) => boolean): ReactNode =>
    roles.map((role) => (
      <Table.Td key={role.id} ta="center" c="brand.7">
        {holds(role) && <IconCheck size={16} role="img" aria-label={t('word.yes')} />}
      </Table.Td>
    ));
  return (
    <Page title={t('admin.roles')} subtitle={t('admin.roles-about')} actions={actions}>
      <Paper px="xs">
        <Table verticalSpacing={4} highlightOnHover stickyHeader>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>{t('admin.permission')}</Table.Th>
              <Table.Th>{t('places.where')}</Table.Th>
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
                <Table.Td>
                  <Anchor component="button" inherit onClick={() => setLimiting(permission)}>
                    {placesOf(limits, permission)
                      .map(({ code }) => code)
                      .join(', ') || t('places.anywhere')}
                  </Anchor>
                </Table.Td>
                {ticks((role) => role.permissions.includes(permission))}
              </Table.Tr>
            ))}
            <Table.Tr>
              <Table.Th colSpan={2}>{t('factor.needed-by-role')}</Table.Th>
              {ticks((role) => role.needsSecondFactor)}
            </Table.Tr>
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
      {limiting && (
        <PlacesDialog
          permission={limiting}
          limits={limits}
          onClose={() => setLimiting(undefined)}
        />
      )}
    </Page>
  );
}
