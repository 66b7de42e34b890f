import { Group } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { ConfirmDialog } from '#kit/confirm-button.tsx';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { Picker } from '#kit/picker.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { required, useForm } from '#kit/use-form.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';

export function GroupsScreen({ query }: ScreenProps): ReactNode {
  const [mapping, setMapping] = useState<ReportRow>();
  const actions = (
    <DialogButton primary label={t('ldap.map-group')} icon={<IconPlus size={16} />}>
      {(close) => <GroupDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <>
      <ReportScreen name="directory-groups" query={query} actions={actions} onOpen={setMapping} />
      {mapping && (
        <ConfirmDialog
          dangerous
          label={t('word.remove')}
          question={t('ldap.unmap-question', {
            group: String(mapping.groupDn),
            role: String(mapping.role),
          })}
          action={() => server.access.unmapGroup.mutate({ id: String(mapping.id) })}
          onClose={() => setMapping(undefined)}
        />
      )}
    </>
  );
}

function GroupDialog({ onClose }: DialogProps): ReactNode {
  const form = useForm({
    initial: { groupDn: '', roleId: null as string | null, campusId: null as string | null },
    submit: (values) =>
      server.access.mapGroup.mutate({ ...values, roleId: required(values.roleId, 'roleId') }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} size="lg" title={t('ldap.map-group')} onClose={onClose}>
      <TextField
        label={t('ldap.group')}
        description={t('ldap.group-hint')}
        withAsterisk
        data-autofocus
        {...form.field('groupDn')}
      />
      <Group grow align="flex-start">
        <Picker lookup="roles" label={t('record.role')} withAsterisk {...form.field('roleId')} />
        <Picker
          lookup="campuses"
          label={t('record.campus')}
          placeholder={t('admin.every-campus')}
          {...form.field('campusId')}
        />
      </Group>
    </FormDialog>
  );
}
