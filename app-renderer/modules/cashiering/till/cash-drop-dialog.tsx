import { Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { station } from '#kit/api.ts';
import { enterMovesOn } from '#kit/enter-moves-on.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { MoneyField, TextField } from '#kit/inputs.tsx';
import { required, useForm } from '#kit/use-form.ts';
import { newId } from '#shared/ids.ts';
import type { Money } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';
import type { Printed } from './printout.tsx';

export function CashDropDialog({
  onDropped,
  onClose,
}: DialogProps & { onDropped: (printed: Printed) => void }): ReactNode {
  const [id] = useState(newId);
  const form = useForm({
    initial: { amount: null as Money | null, reference: '' },
    submit: ({ amount, reference }) =>
      station.till.dropCash.mutate({ id, reference, amount: required(amount, 'amount') }),
    onDone: onDropped,
  });
  return (
    <FormDialog
      form={form}
      title={t('till.cash-drop')}
      submitLabel={t('till.confirm')}
      onClose={onClose}
    >
      <Stack gap="sm" onKeyDown={enterMovesOn}>
        <MoneyField
          label={t('field.amount')}
          description={t('till.cash-drop-about')}
          data-autofocus
          {...form.field('amount')}
        />
        <TextField label={t('till.bag')} {...form.field('reference')} />
      </Stack>
    </FormDialog>
  );
}
