import { Modal, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { ChoiceField, TextField } from '#kit/inputs.tsx';
import { Link, Page } from '#kit/page.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import { useSession } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { labelOf, t } from '#shared/texts/index.ts';

const ACTIONS = ['post', 'dismiss'] as const;

export function ExceptionsScreen(): ReactNode {
  return (
    <Page title={t('cashiering.exceptions')} subtitle={t('cashiering.exceptions-about')}>
      <Exceptions />
    </Page>
  );
}

export function Exceptions(): ReactNode {
  const [open, setOpen] = useState<ReportRow>();
  return (
    <>
      <ReportView name="till-exceptions" onOpen={setOpen} />
      {open && <ExceptionDialog exception={open} onClose={() => setOpen(undefined)} />}
    </>
  );
}

function ExceptionDialog({
  exception,
  onClose,
}: DialogProps & { exception: ReportRow }): ReactNode {
  const { may } = useSession();
  const { id, kind, detail, receiptId, tillDocumentId, resolvedBy, resolution } = exception;
  const form = useForm({
    initial: {
      action: (tillDocumentId ? 'post' : 'dismiss') as (typeof ACTIONS)[number] | null,
      reason: '',
    },
    submit: ({ action, reason }) =>
      server.cashiering.resolveException.mutate({
        id: String(id),
        action: required(action, 'action'),
        reason,
      }),
    onDone: onClose,
  });
  const title = labelOf('exception.', String(kind));
  const story = (
    <Stack gap="xs">
      <Text size="sm">{detail}</Text>
      {receiptId && (
        <Text size="sm">
          <Link to={`/receipt/${receiptId}`}>{t('cashiering.open-receipt')}</Link>
        </Text>
      )}
      {resolvedBy && (
        <Text size="sm" c="dimmed">
          {t('cashiering.resolved-by', { name: resolvedBy, resolution: resolution ?? '' })}
        </Text>
      )}
    </Stack>
  );
  const settledOnReceipt = kind === 'unknown-payer' || kind === 'used-reference';
  if (resolvedBy || settledOnReceipt || !may('till.supervise'))
    return (
      <Modal opened title={title} onClose={onClose}>
        {story}
      </Modal>
    );
  return (
    <FormDialog
      form={form}
      title={title}
      submitLabel={t(tillDocumentId ? 'word.save' : 'cashiering.acknowledge')}
      onClose={onClose}
    >
      {story}
      {tillDocumentId && (
        <ChoiceField
          label={t('cashiering.what-to-do')}
          choices={ACTIONS}
          labelPrefix="exception-action."
          {...form.field('action')}
        />
      )}
      <TextField
        label={t('cashiering.note')}
        withAsterisk
        data-autofocus
        {...form.field('reason')}
      />
    </FormDialog>
  );
}
