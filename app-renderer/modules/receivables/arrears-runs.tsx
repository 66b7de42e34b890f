import { Alert, Group, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { ChoiceField, DayField, IntegerField, MoneyField } from '#kit/inputs.tsx';
import { useJob } from '#kit/job.tsx';
import { announce } from '#kit/notices.ts';
import { Picker } from '#kit/picker.tsx';
import { useSession } from '#kit/session.ts';
import { required, useForm, type Form } from '#kit/use-form.ts';
import { addDays, type Day } from '#shared/dates.ts';
import { ZERO, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { t, textsUnder } from '#shared/texts/index.ts';
import type { PayerDialogProps } from './payer.tsx';

interface Debtors {
  payerKind: string | null;
  campusId: string | null;
}

const EVERYONE: Debtors = { payerKind: null, campusId: null };

function debtorFields(form: Pick<Form<Debtors>, 'field'>): ReactNode {
  return (
    <Group grow align="flex-start">
      <ChoiceField
        label={t('receivables.payer-kind')}
        choices={textsUnder('payer-kind.').map(([kind]) => kind)}
        labelPrefix="payer-kind."
        blank={t('word.all')}
        data-autofocus
        {...form.field('payerKind')}
      />
      <Picker
        lookup="campuses"
        label={t('record.campus')}
        placeholder={t('word.all')}
        {...form.field('campusId')}
      />
    </Group>
  );
}

/** Shows what the rules call for, and charges it when asked a second time. */
export function LateFeesDialog({ onClose }: DialogProps): ReactNode {
  const { formats } = useSession();
  const job = useJob();
  const [seen, setSeen] = useState<{ of: Debtors; count: number; amount: Money }>();
  const inWords = ({
    count,
    amount,
  }: {
    count: number;
    amount: Money;
  }): Record<string, string | number> => ({
    count,
    fees: formats.integer(count),
    amount: formats.money(amount),
  });
  const isConfirming = (values: Debtors): boolean => seen?.of === values && seen.count > 0;
  const form = useForm({
    initial: EVERYONE,
    async submit(values) {
      const preview = !isConfirming(values);
      const run = await job.follow(
        server.receivables.chargeLateFees.mutate({ ...values, preview }),
      );
      if (preview) return setSeen({ ...run, of: values });
      announce(t('receivables.late-fees-charged', inWords(run)));
      onClose();
    },
  });
  return (
    <FormDialog
      form={form}
      title={t('receivables.charge-late-fees')}
      submitLabel={t(isConfirming(form.values) ? 'receivables.charge-them' : 'receivables.preview')}
      onClose={onClose}
    >
      <Text size="sm">{t('receivables.late-fees-about')}</Text>
      {debtorFields(form)}
      {seen?.of === form.values && (
        <Alert py="xs">
          {t(
            seen.count > 0 ? 'receivables.late-fees-due' : 'receivables.no-late-fees',
            inWords(seen),
          )}
        </Alert>
      )}
      {job.progress}
    </FormDialog>
  );
}

interface LetterRun extends Debtors {
  dueOn: Day | null;
  least: Money | null;
  quietDays: number | null;
}

export function LetterRunDialog({ onClose, onPrint }: Omit<PayerDialogProps, 'payer'>): ReactNode {
  const { today, formats } = useSession();
  const job = useJob();
  const form = useForm<LetterRun, void>({
    initial: { ...EVERYONE, dueOn: addDays(today(), 14), least: null, quietDays: 14 },
    async submit({ dueOn, least, quietDays, ...debtors }) {
      const { runId, issued, left } = await job.follow(
        server.receivables.issueLetters.mutate({
          ...debtors,
          dueOn: required(dueOn, 'dueOn'),
          least: least ?? ZERO,
          quietDays: required(quietDays, 'quietDays'),
        }),
      );
      if (issued === 0) throw refuse('receivables.no-letters');
      const more = left > 0 ? t('receivables.letters-left', { left: formats.integer(left) }) : '';
      announce(`${t('receivables.letters-issued', { count: issued })} ${more}`);
      onClose();
      onPrint(() => server.receivables.lettersPdf.query({ by: 'runId', id: runId }));
    },
  });
  return (
    <FormDialog
      form={form}
      title={t('receivables.issue-letters')}
      submitLabel={t('receivables.issue-and-print')}
      onClose={onClose}
    >
      <Text size="sm">{t('receivables.letter-run-about')}</Text>
      {debtorFields(form)}
      <Group grow align="flex-start">
        <MoneyField label={t('receivables.least-overdue')} {...form.field('least')} />
        <DayField label={t('receivables.pay-by')} withAsterisk {...form.field('dueOn')} />
      </Group>
      <IntegerField label={t('receivables.quiet-days')} withAsterisk {...form.field('quietDays')} />
      {job.progress}
    </FormDialog>
  );
}
