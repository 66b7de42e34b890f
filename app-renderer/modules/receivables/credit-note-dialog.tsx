import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { server, type Outputs } from '#kit/api.ts';
import { enterMovesOn } from '#kit/enter-moves-on.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { MoneyField, TextField } from '#kit/inputs.tsx';
import { Amount } from '#kit/page.tsx';
import { SimpleTable } from '#kit/simple-table.tsx';
import { useForm } from '#kit/use-form.ts';
import { subtract, sumOf, ZERO, type Money } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';
import { whenPosted } from './posted.ts';

export type PayerDocument = Outputs['receivables']['document'];

export function CreditNoteDialog({
  document,
  onClose,
}: DialogProps & { document: PayerDocument }): ReactNode {
  const form = useForm<{ reason: string; amounts: (Money | null)[] }, { number: string }>({
    initial: { reason: '', amounts: document.lines.map(() => null) },
    submit: ({ reason, amounts }) =>
      server.receivables.creditNote.mutate({
        documentId: document.id,
        reason,
        lines: document.lines.map(({ id }, index) => ({
          chargeId: id,
          amount: amounts[index] ?? ZERO,
        })),
      }),
    onDone: whenPosted(onClose),
  });
  const { amounts } = form.values;
  const errors = amounts.map((_, index) => form.errorAt(`lines.${index}.amount`));
  return (
    <FormDialog
      form={form}
      title={`${t('document-kind.credit-note')}: ${document.number}`}
      submitLabel={t('receivables.post')}
      size="lg"
      onClose={onClose}
    >
      <Stack gap="sm" onKeyDown={enterMovesOn}>
        <Text size="sm">{t('receivables.credit-note-about')}</Text>
        <TextField
          label={t('field.reason')}
          withAsterisk
          data-autofocus
          {...form.field('reason')}
        />
        <SimpleTable
          rows={document.lines}
          columns={[
            {
              title: t('field.description'),
              cell: (line) => line.description,
              total: t('word.total'),
            },
            {
              title: t('field.cap-amount'),
              right: true,
              cell: (line) => <Amount value={subtract(line.amount, line.credited)} />,
            },
            {
              title: t('field.credit'),
              right: true,
              width: 190,
              total: <Amount value={sumOf(amounts, (amount) => amount ?? ZERO)} />,
              cell: (line, index) => (
                <MoneyField
                  size="xs"
                  aria-label={line.description}
                  value={amounts[index] ?? null}
                  error={errors[index]}
                  onChange={(amount) => form.set({ amounts: amounts.with(index, amount) })}
                />
              ),
            },
          ]}
        />
      </Stack>
    </FormDialog>
  );
}
