import { Group, Modal, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { ConfirmButton } from '#kit/confirm-button.tsx';
import { PdfButton } from '#kit/files.tsx';
import { FormDialog } from '#kit/form.tsx';
import { DayField, MoneyField } from '#kit/inputs.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import { useSession } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import { addDays, type Day } from '#shared/dates.ts';
import type { Money } from '#shared/money.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';
import type { PayerDialogProps } from './payer.tsx';

export function ChallanDialog({ payer, onClose, onPrint }: PayerDialogProps): ReactNode {
  const instalment = payer.plan?.instalments.find(({ unpaid }) => unpaid > 0);
  const suggested = payer.overdue > 0 ? payer.overdue : instalment?.unpaid;
  const form = useForm<{ amount: Money | null; dueOn: Day | null }, { id: string }>({
    initial: {
      amount: (instalment && suggested) ?? (payer.balance > 0 ? payer.balance : null),
      dueOn: addDays(useSession().today(), 14),
    },
    submit: ({ amount, dueOn }) =>
      server.receivables.issueChallan.mutate({
        payerId: payer.id,
        amount: required(amount, 'amount'),
        dueOn: required(dueOn, 'dueOn'),
      }),
    onDone({ id }) {
      onClose();
      onPrint(() => server.receivables.challanPdf.query({ id }));
    },
  });
  return (
    <FormDialog
      form={form}
      title={t('record.challan')}
      submitLabel={t('receivables.issue-and-print')}
      onClose={onClose}
    >
      <Text size="sm">{t('receivables.challan-about', { name: payer.name })}</Text>
      <Group grow align="flex-start">
        <MoneyField
          label={t('field.amount')}
          withAsterisk
          data-autofocus
          {...form.field('amount')}
        />
        <DayField label={t('receivables.pay-by')} withAsterisk {...form.field('dueOn')} />
      </Group>
    </FormDialog>
  );
}

/** A payer's challans. Opening one offers to print it again or to cancel it. */
export function Challans({ payerId }: { payerId: string }): ReactNode {
  const { may } = useSession();
  const [row, setRow] = useState<ReportRow>();
  const close = (): void => setRow(undefined);
  const id = String(row?.id);
  return (
    <>
      <ReportView
        name="challans"
        fixed={{ payer: payerId }}
        hide={['account', 'name']}
        onOpen={setRow}
      />
      {row && (
        <Modal opened title={`${t('record.challan')} ${row.number}`} onClose={close}>
          {row.cancelled ? (
            <Text size="sm">{t('receivables.cancelled', { number: String(row.number) })}</Text>
          ) : (
            <Group gap="xs">
              <PdfButton
                label={t('word.print')}
                pdf={() => server.receivables.challanPdf.query({ id })}
              />
              {may('receivables.bill') && (
                <ConfirmButton
                  label={t('receivables.cancel-challan')}
                  question={t('receivables.cancel-challan-question')}
                  dangerous
                  action={() => server.receivables.cancelChallan.mutate({ id }).then(close)}
                />
              )}
            </Group>
          )}
        </Modal>
      )}
    </>
  );
}
