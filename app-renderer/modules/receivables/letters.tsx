import { Group, Modal, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { PdfButton } from '#kit/files.tsx';
import { FormDialog } from '#kit/form.tsx';
import { DayField } from '#kit/inputs.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import { useSession } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import { addDays, type Day } from '#shared/dates.ts';
import type { ReportRow } from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';
import { SendButton } from '../messages/send-button.tsx';
import type { PayerDialogProps } from './payer.tsx';

export function LetterDialog({ payer, onClose, onPrint }: PayerDialogProps): ReactNode {
  const { today, formats } = useSession();
  const form = useForm<{ dueOn: Day | null }, string>({
    initial: { dueOn: addDays(today(), 14) },
    submit: ({ dueOn }) =>
      server.receivables.issueLetter.mutate({ payerId: payer.id, dueOn: required(dueOn, 'dueOn') }),
    onDone(id) {
      onClose();
      onPrint(() => server.receivables.lettersPdf.query({ by: 'id', id }));
    },
  });
  return (
    <FormDialog
      form={form}
      title={t('record.demand-letter')}
      submitLabel={t('receivables.issue-and-print')}
      onClose={onClose}
    >
      <Text size="sm">
        {t('receivables.letter-about', { name: payer.name, amount: formats.money(payer.overdue) })}
      </Text>
      <DayField
        label={t('receivables.pay-by')}
        withAsterisk
        data-autofocus
        {...form.field('dueOn')}
      />
    </FormDialog>
  );
}

/** Everyone's demand letters, or one payer's. Opening one offers to print it again. */
export function Letters({ payerId }: { payerId?: string }): ReactNode {
  const { may } = useSession();
  const [row, setRow] = useState<ReportRow>();
  return (
    <>
      <ReportView
        name="demand-letters"
        fixed={{ payer: payerId ?? null }}
        hide={payerId ? ['account', 'name'] : []}
        onOpen={setRow}
      />
      {row && (
        <Modal
          opened
          size="lg"
          title={`${t('record.demand-letter')} ${row.number}`}
          onClose={() => setRow(undefined)}
        >
          <Group gap="xs">
            <PdfButton
              label={t('receivables.this-letter')}
              pdf={() => server.receivables.lettersPdf.query({ by: 'id', id: String(row.id) })}
            />
            <PdfButton
              label={t('receivables.whole-run')}
              pdf={() =>
                server.receivables.lettersPdf.query({ by: 'runId', id: String(row.runId) })
              }
            />
            {may('receivables.bill') && (
              <SendButton
                send={(to) => server.receivables.sendLetter.mutate({ id: String(row.id), ...to })}
              />
            )}
          </Group>
        </Modal>
      )}
    </>
  );
}
