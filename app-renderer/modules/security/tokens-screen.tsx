import { Button, Group, List, Text } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, server } from '#kit/api.ts';
import { saveFile } from '#kit/files.tsx';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { DayField, TextField } from '#kit/inputs.tsx';
import { announceFailure } from '#kit/notices.ts';
import { Loaded } from '#kit/page.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { useForm } from '#kit/use-form.ts';
import type { Permission } from '#shared/access.ts';
import { addMonths, type Day } from '#shared/dates.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';
import { PermissionChoices } from './permission-choices.tsx';
import { SecretDialog } from './secret-dialog.tsx';

export function TokensScreen({ query }: ScreenProps): ReactNode {
  const [opened, setOpened] = useState<ReportRow>();
  const actions = (
    <>
      <Button
        variant="default"
        onClick={() => void server.api.description.query().then(saveFile, announceFailure)}
      >
        {t('api.description')}
      </Button>
      <DialogButton primary label={t('api.new-token')} icon={<IconPlus size={16} />}>
        {(close) => <NewTokenDialog onClose={close} />}
      </DialogButton>
    </>
  );
  return (
    <>
      <ReportScreen name="api-tokens" query={query} actions={actions} onOpen={setOpened} />
      {opened && (
        <RevokeDialog
          id={String(opened.id)}
          name={String(opened.name)}
          onClose={() => setOpened(undefined)}
        />
      )}
    </>
  );
}

function NewTokenDialog({ onClose }: DialogProps): ReactNode {
  const { user, today } = useSession();
  const [token, setToken] = useState<string>();
  const form = useForm({
    initial: {
      name: '',
      expiresOn: addMonths(today(), 12) as Day | null,
      permissions: [] as string[],
    },
    submit: (values) => server.api.createToken.mutate(values),
    onDone: (made) => setToken(made.token),
  });
  if (token)
    return (
      <SecretDialog
        title={form.values.name}
        advice={t('api.shown-once')}
        secret={token}
        onClose={onClose}
      />
    );
  return (
    <FormDialog form={form} size="min(980px, 94vw)" title={t('api.new-token')} onClose={onClose}>
      <Group grow align="flex-start">
        <TextField
          label={t('field.name')}
          description={t('api.name-hint')}
          withAsterisk
          data-autofocus
          {...form.field('name')}
        />
        <DayField
          label={t('api.expires')}
          description={t('api.expires-hint')}
          {...form.field('expiresOn')}
        />
      </Group>
      <PermissionChoices
        permissions={(Object.keys(user.grants) as Permission[]).toSorted()}
        {...form.field('permissions')}
      />
    </FormDialog>
  );
}

function RevokeDialog({
  id,
  name,
  onClose,
}: DialogProps & { id: string; name: string }): ReactNode {
  const permissions = useQuery(api.api.tokenPermissions.queryOptions({ id }));
  const form = useForm({
    initial: {},
    submit: () => server.api.revokeToken.mutate({ id }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={name} submitLabel={t('api.revoke')} dangerous onClose={onClose}>
      <Loaded query={permissions}>
        {(names) => (
          <List size="sm">
            {names.map((permission) => (
              <List.Item key={permission}>{t(`permission.${permission}`)}</List.Item>
            ))}
          </List>
        )}
      </Loaded>
      <Text size="sm">{t('api.revoke-question', { name })}</Text>
    </FormDialog>
  );
}
