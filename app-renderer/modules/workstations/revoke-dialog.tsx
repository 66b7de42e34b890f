import { Alert, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { FlagField, TextField } from '#kit/inputs.tsx';
import { useFormats } from '#kit/session.ts';
import { useForm } from '#kit/use-form.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';

export function RevokeDialog({ row, onClose }: DialogProps & { row: ReportRow }): ReactNode {
  const { instant } = useFormats();
  const form = useForm({
    initial: { reason: String(row.reason ?? ''), holdAll: row.holdAll === 1 },
    submit: (values) => server.workstations.revoke.mutate({ id: String(row.id), ...values }),
    onDone: onClose,
  });
  return (
    <FormDialog
      form={form}
      title={t('workstation.revoke-title', { code: String(row.code), name: String(row.name) })}
      submitLabel={t('workstation.revoke')}
      dangerous
      onClose={onClose}
    >
      {row.revokedAt && (
        <Alert color="red" py="xs">
          {t('workstation.revoked-at', { when: instant(String(row.revokedAt)) })}
        </Alert>
      )}
      {row.updateTrouble && (
        <Alert color="orange" py="xs" title={t('workstation.update-trouble')}>
          {row.updateTrouble}
        </Alert>
      )}
      <Text size="sm">{t('workstation.revoke-about')}</Text>
      <TextField
        label={t('field.reason')}
        withAsterisk
        data-autofocus
        disabled={Boolean(row.revokedAt)}
        {...form.field('reason')}
      />
      <FlagField
        label={t('workstation.hold-all')}
        description={t('workstation.hold-all-hint')}
        disabled={row.holdAll === 1}
        {...form.field('holdAll')}
      />
    </FormDialog>
  );
}
