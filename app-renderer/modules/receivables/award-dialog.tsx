import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { server, type Inputs } from '#kit/api.ts';
import { FormDialog } from '#kit/form.tsx';
import { ChoiceField, MoneyField, TextField } from '#kit/inputs.tsx';
import { Picker } from '#kit/picker.tsx';
import { required, useForm } from '#kit/use-form.ts';
import type { Money } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';
import type { PayerDialogProps } from './payer.tsx';
import { whenPosted } from './posted.ts';

interface Values {
  kind: Inputs['receivables']['award']['kind'] | null;
  amount: Money | null;
  voteHeadId: string | null;
  reason: string;
}

export function AwardDialog({ payer, onClose }: PayerDialogProps): ReactNode {
  const form = useForm<Values, { number: string }>({
    initial: { kind: 'bursary', amount: null, voteHeadId: null, reason: '' },
    submit: ({ kind, amount, ...rest }) =>
      server.receivables.award.mutate({
        ...rest,
        payerId: payer.id,
        kind: required(kind, 'kind'),
        amount: required(amount, 'amount'),
      }),
    onDone: whenPosted(onClose),
  });
  return (
    <FormDialog
      form={form}
      title={t('receivables.award')}
      submitLabel={t('receivables.post')}
      onClose={onClose}
    >
      <Text size="sm">{t('receivables.award-about', { name: payer.name })}</Text>
      <Group grow align="flex-start">
        <ChoiceField
          label={t('field.kind')}
          choices={['bursary', 'waiver']}
          labelPrefix="document-kind."
          data-autofocus
          {...form.field('kind')}
        />
        <MoneyField label={t('field.amount')} withAsterisk {...form.field('amount')} />
      </Group>
      <TextField label={t('field.reason')} withAsterisk {...form.field('reason')} />
      <Picker
        lookup="vote-heads"
        label={t('receivables.only-vote-head')}
        placeholder={t('word.all')}
        {...form.field('voteHeadId')}
      />
    </FormDialog>
  );
}
