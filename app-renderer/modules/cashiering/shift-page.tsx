import { Alert, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, server, type Outputs } from '#kit/api.ts';
import { ConfirmButton } from '#kit/confirm-button.tsx';
import { PdfButton } from '#kit/files.tsx';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { MoneyField, TextField } from '#kit/inputs.tsx';
import { Link, Loaded } from '#kit/page.tsx';
import { RecordPage } from '#kit/record/record-page.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useSession } from '#kit/session.ts';
import { SlipView } from '#kit/slip-view.tsx';
import { required, useForm } from '#kit/use-form.ts';
import { subtract, type Money } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';

export function ShiftPage({ id }: ScreenProps): ReactNode {
  return (
    <Loaded query={useQuery(api.cashiering.shift.queryOptions({ id }))}>
      {(shift) => <Shift shift={shift} />}
    </Loaded>
  );
}

function Shift({ shift }: { shift: Outputs['cashiering']['shift'] }): ReactNode {
  const {
    formats: { money, instant },
    may,
  } = useSession();
  const { id, status, counted, expected, unposted } = shift;
  const provisional = status === 'closed' && unposted > 0;
  const reportName = t(status === 'open' ? 'till.x-report' : 'till.z-report');
  return (
    <RecordPage
      kind="shift"
      id={id}
      mayAttach={may('till.supervise')}
      title={`${t('record.shift')} ${shift.number}`}
      subtitle={`${shift.cashierName} · ${shift.till} · ${t(`shift-status.${provisional ? 'provisional' : status}`)}`}
      banner={
        provisional && (
          <Alert color="orange" py="xs">
            <Link to="/exceptions">{t('cashiering.provisional', { count: unposted })}</Link>
          </Alert>
        )
      }
      actions={
        <>
          <PdfButton label={reportName} pdf={() => server.cashiering.shiftReport.query({ id })} />
          {shift.maySupervise && status === 'open' && (
            <DialogButton label={t('cashiering.close-abandoned')}>
              {(close) => <AbandonDialog id={id} onClose={close} />}
            </DialogButton>
          )}
          {shift.maySupervise && status === 'closed' && counted !== null && (
            <ConfirmButton
              primary
              label={t('cashiering.sign-off')}
              reason={counted === expected ? t('cashiering.note') : true}
              question={t('cashiering.sign-off-question', {
                counted: money(counted),
                expected: money(expected),
              })}
              action={(note) => server.cashiering.signOffShift.mutate({ id, note })}
            />
          )}
        </>
      }
      facts={[
        [t('field.float'), money(shift.openingFloat)],
        [t('field.dropped'), money(shift.dropped)],
        [t('field.expected'), money(expected)],
        [t('field.counted'), counted !== null && money(counted)],
        [
          t('field.variance'),
          counted !== null && (
            <Text key="variance" span inherit c={counted === expected ? undefined : 'red.9'}>
              {money(subtract(counted, expected))}
            </Text>
          ),
        ],
        [t('field.opened'), instant(shift.openedAt)],
        [t('field.closed'), shift.closedAt && instant(shift.closedAt)],
        [t('field.signed-off-by'), shift.signedOffBy],
        [
          t('record.banking'),
          shift.bankingId && (
            <Link key="banking" to={`/banking/${shift.bankingId}`}>
              {shift.bankingNumber}
            </Link>
          ),
        ],
        [t('cashiering.note'), shift.note],
      ]}
      tabs={[
        {
          title: t('field.receipts'),
          content: (
            <ReportView
              name="receipts"
              fixed={{ shift: id, from: shift.date, to: shift.date }}
              hide={['cashier']}
            />
          ),
        },
        { title: reportName, content: <SlipView slip={shift.report} /> },
      ]}
    />
  );
}

function AbandonDialog({ id, onClose }: DialogProps & { id: string }): ReactNode {
  const form = useForm({
    initial: { counted: null as Money | null, reason: '' },
    submit: ({ counted, reason }) =>
      server.cashiering.closeAbandonedShift.mutate({
        id,
        reason,
        counted: required(counted, 'counted'),
      }),
    onDone: onClose,
  });
  return (
    <FormDialog
      form={form}
      dangerous
      title={t('cashiering.close-abandoned')}
      submitLabel={t('till.close-shift')}
      onClose={onClose}
    >
      <Text size="sm">{t('cashiering.close-abandoned-about')}</Text>
      <MoneyField
        label={t('field.counted')}
        withAsterisk
        data-autofocus
        {...form.field('counted')}
      />
      <TextField label={t('field.reason')} withAsterisk {...form.field('reason')} />
    </FormDialog>
  );
}
