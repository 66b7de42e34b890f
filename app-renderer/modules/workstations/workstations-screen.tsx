import { Button, Code, Modal, Stack, Text } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { server, type Outputs } from '#kit/api.ts';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { Picker } from '#kit/picker.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useFormats } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';
import { RevokeDialog } from './revoke-dialog.tsx';

export function WorkstationsScreen({ query }: ScreenProps): ReactNode {
  const [chosen, setChosen] = useState<ReportRow>();
  const actions = (
    <DialogButton primary label={t('admin.new-workstation')} icon={<IconPlus size={16} />}>
      {(close) => <InviteDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <>
      <ReportScreen name="workstations" query={query} actions={actions} onOpen={setChosen} />
      {chosen && <RevokeDialog row={chosen} onClose={() => setChosen(undefined)} />}
    </>
  );
}

function InviteDialog({ onClose }: DialogProps): ReactNode {
  const { instant } = useFormats();
  const [invitation, setInvitation] = useState<Outputs['workstations']['invite']>();
  const form = useForm({
    initial: { code: '', name: '', campusId: null as string | null },
    submit: (values) =>
      server.workstations.invite.mutate({
        ...values,
        campusId: required(values.campusId, 'campusId'),
      }),
    onDone: setInvitation,
  });
  if (invitation) {
    return (
      <Modal opened title={t('shell.enrolment-code')} onClose={onClose}>
        <Stack>
          <Code fz={24} ta="center" py="md">
            {invitation.enrolmentCode}
          </Code>
          <Text size="sm">
            {t('admin.code-advice', {
              name: form.values.name,
              until: instant(invitation.expiresAt),
            })}
          </Text>
          <Text size="sm">{t('workstation.silent-install')}</Text>
          <Code>{`/S /SERVER=${t('workstation.address-placeholder')} /CODE=${invitation.enrolmentCode}`}</Code>
          <Button data-autofocus onClick={onClose}>
            {t('word.done')}
          </Button>
        </Stack>
      </Modal>
    );
  }
  return (
    <FormDialog
      form={form}
      title={t('admin.new-workstation')}
      submitLabel={t('admin.make-code')}
      onClose={onClose}
    >
      <TextField label={t('field.name')} withAsterisk data-autofocus {...form.field('name')} />
      <TextField
        label={t('field.code')}
        description={t('admin.workstation-code-hint')}
        withAsterisk
        {...form.field('code')}
      />
      <Picker
        lookup="campuses"
        label={t('record.campus')}
        withAsterisk
        {...form.field('campusId')}
      />
    </FormDialog>
  );
}
