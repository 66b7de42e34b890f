import { Alert, SimpleGrid, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, refreshAll, server, type Outputs } from '#kit/api.ts';
import { ConfirmButton } from '#kit/confirm-button.tsx';
import { PdfButton } from '#kit/files.tsx';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { MoneyField, TextField } from '#kit/inputs.tsx';
import { Link, Loaded } from '#kit/page.tsx';
import { Picker } from '#kit/picker.tsx';
import { RecordPage } from '#kit/record/record-page.tsx';
import type { ScreenProps } from '#kit/screen.ts';
import { useFormats, useSession } from '#kit/session.ts';
import { SimpleTable } from '#kit/simple-table.tsx';
import { useForm } from '#kit/use-form.ts';
import { ZERO, type Money } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';
import { SendButton } from '../messages/send-button.tsx';

type Receipt = Outputs['cashiering']['receipt'];

export function ReceiptPage({ id }: ScreenProps): ReactNode {
  const { formats, may } = useSession();
  return (
    <Loaded query={useQuery(api.cashiering.receipt.queryOptions({ id }))}>
      {(receipt) => (
        <RecordPage
          kind="receipt"
          id={id}
          mayAttach={may('till.supervise')}
          title={`${t('record.receipt')} ${receipt.number}`}
          subtitle={receipt.paidBy}
          actions={<Actions receipt={receipt} />}
          banner={
            receipt.status !== 'posted' && (
              <Alert color="red" py="xs">
                {receipt.status === 'suspense'
                  ? t('cashiering.suspense-banner')
                  : `${t(`receipt-status.${receipt.status}`)}: ${receipt.note}`}
              </Alert>
            )
          }
          aside={
            <Text fz={28} fw={700} td={receipt.status === 'cancelled' ? 'line-through' : undefined}>
              {formats.money(receipt.amount)}
            </Text>
          }
          facts={[
            [
              t('record.payer'),
              receipt.payer && (
                <Link key="payer" to={`/payer/${receipt.payerId}`}>
                  {receipt.payer.number}
                </Link>
              ),
            ],
            [t('cashiering.issued'), formats.instant(receipt.issuedAt)],
            [t('cashiering.booked-on'), formats.day(receipt.date)],
            [t('field.cashier'), receipt.shift.cashierName],
            [t('field.pay-point'), receipt.till],
            [
              t('record.shift'),
              <Link key="shift" to={`/shift/${receipt.shiftId}`}>
                {receipt.shift.number}
              </Link>,
            ],
            [t('field.copies'), receipt.copies],
            [
              t('cashiering.statement-line'),
              receipt.payerDocumentId && (
                <Link key="line" to={`/payer-document/${receipt.payerDocumentId}`}>
                  {t('cashiering.see-allocation')}
                </Link>
              ),
            ],
          ]}
          tabs={[
            { title: t('cashiering.as-printed'), content: <AsPrinted receipt={receipt} /> },
            {
              title: t('cashiering.in-the-ledger'),
              content: (
                <SimpleTable
                  rows={receipt.entries}
                  columns={[
                    {
                      title: t('record.entry'),
                      cell: (entry) =>
                        may('ledger.view') ? (
                          <Link to={`/entry/${entry.id}`}>{entry.number}</Link>
                        ) : (
                          entry.number
                        ),
                    },
                    { title: t('field.date'), cell: (entry) => formats.day(entry.date) },
                    { title: t('field.narration'), cell: (entry) => entry.narration },
                  ]}
                />
              ),
            },
          ]}
        />
      )}
    </Loaded>
  );
}

function AsPrinted({ receipt }: { receipt: Receipt }): ReactNode {
  const { money, day } = useFormats();
  const mayBounce =
    receipt.maySupervise && (receipt.status === 'posted' || receipt.status === 'bounced');
  return (
    <SimpleGrid cols={2} spacing="xl" style={{ alignItems: 'start' }}>
      <SimpleTable
        rows={receipt.lines}
        columns={[
          {
            title: t('field.description'),
            cell: (line) =>
              line.quantity > 1 ? `${line.quantity} × ${line.description}` : line.description,
            total: t('word.total'),
          },
          { title: t('till.document'), cell: (line) => line.charge?.document },
          {
            title: t('field.amount'),
            right: true,
            cell: (line) => money(line.amount),
            total: money(receipt.amount),
          },
        ]}
      />
      <SimpleTable
        rows={receipt.tenders}
        columns={[
          { title: t('cashiering.paid-with'), cell: (tender) => t(`tender.${tender.kind}`) },
          { title: t('field.reference'), cell: (tender) => tender.reference },
          {
            title: t('field.status'),
            cell: (tender) =>
              tender.bouncedOn
                ? t('cashiering.returned-on', { date: day(tender.bouncedOn) })
                : tender.kind === 'cheque' &&
                  mayBounce && (
                    <DialogButton size="compact-xs" label={t('cashiering.bounce')}>
                      {(close) => (
                        <BounceDialog receipt={receipt} cheque={tender} onClose={close} />
                      )}
                    </DialogButton>
                  ),
          },
          { title: t('field.amount'), right: true, cell: (tender) => money(tender.amount) },
        ]}
      />
    </SimpleGrid>
  );
}

function Actions({
  receipt: { id, status, payerId, maySupervise },
}: {
  receipt: Receipt;
}): ReactNode {
  return (
    <>
      {useSession().may('till.supervise') && (
        <PdfButton
          label={t('cashiering.print-copy')}
          pdf={() => server.cashiering.copyReceipt.mutate({ id }).finally(refreshAll)}
        />
      )}
      {maySupervise && status === 'posted' && payerId && (
        <SendButton send={(to) => server.cashiering.sendReceipt.mutate({ id, ...to })} />
      )}
      {maySupervise && (status === 'posted' || status === 'suspense') && (
        <ConfirmButton
          reason
          dangerous
          label={t('till.cancel-receipt')}
          question={t('cashiering.cancel-question')}
          action={(reason) => server.cashiering.cancelReceipt.mutate({ id, reason })}
        />
      )}
      {maySupervise && status === 'suspense' && (
        <DialogButton primary label={t('cashiering.release')}>
          {(close) => <ReleaseDialog id={id} onClose={close} />}
        </DialogButton>
      )}
    </>
  );
}

function BounceDialog({
  receipt,
  cheque,
  onClose,
}: DialogProps & { receipt: Receipt; cheque: Receipt['tenders'][number] }): ReactNode {
  const { money } = useFormats();
  const form = useForm({
    initial: { reason: '', penalty: receipt.chequePenalty as Money | null },
    submit: ({ reason, penalty }) =>
      server.cashiering.bounceCheque.mutate({
        id: receipt.id,
        position: cheque.position,
        reason,
        penalty: penalty ?? ZERO,
      }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} dangerous title={t('cashiering.bounce')} onClose={onClose}>
      <Text size="sm">
        {t('cashiering.bounce-about', {
          reference: cheque.reference ?? '',
          amount: money(cheque.amount),
        })}
      </Text>
      <TextField label={t('field.reason')} withAsterisk data-autofocus {...form.field('reason')} />
      {receipt.payerId && <MoneyField label={t('field.penalty')} {...form.field('penalty')} />}
    </FormDialog>
  );
}

function ReleaseDialog({ id, onClose }: DialogProps & { id: string }): ReactNode {
  const form = useForm({
    initial: { payerId: null as string | null, reason: '' },
    submit: (values) => server.cashiering.releaseFromSuspense.mutate({ id, ...values }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={t('cashiering.release')} onClose={onClose}>
      <Picker
        lookup="payers"
        label={t('record.payer')}
        description={t('cashiering.release-hint')}
        data-autofocus
        {...form.field('payerId')}
      />
      <TextField label={t('field.reason')} withAsterisk {...form.field('reason')} />
    </FormDialog>
  );
}
