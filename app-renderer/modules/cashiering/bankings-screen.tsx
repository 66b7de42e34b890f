import { Checkbox, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, server } from '#kit/api.ts';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { Loaded } from '#kit/page.tsx';
import { Picker } from '#kit/picker.tsx';
import { ReportScreen } from '#kit/reports/report-screen.tsx';
import { go, type ScreenProps } from '#kit/screen.ts';
import { useFormats, useSession } from '#kit/session.ts';
import { SimpleTable } from '#kit/simple-table.tsx';
import { useForm } from '#kit/use-form.ts';
import { add, sumOf } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';

export function BankingsScreen({ query }: ScreenProps): ReactNode {
  const actions = useSession().may('till.supervise') && (
    <DialogButton primary label={t('cashiering.new-banking')}>
      {(close) => <BankDialog onClose={close} />}
    </DialogButton>
  );
  return <ReportScreen name="bankings" query={query} actions={actions} />;
}

function BankDialog({ onClose }: DialogProps): ReactNode {
  const { money, day } = useFormats();
  const unbanked = useQuery(api.cashiering.unbanked.queryOptions());
  const shifts = unbanked.data ?? [];
  // Until she ticks for herself, the slip takes the first campus's shifts.
  const chosenBy = (ticked: string[] | null): typeof shifts =>
    shifts.filter(({ id, campus }) => ticked?.includes(id) ?? campus === shifts[0]?.campus);
  const form = useForm({
    initial: { ticked: null as string[] | null, accountId: null as string | null, reference: '' },
    async submit({ ticked, ...values }) {
      const shiftIds = chosenBy(ticked).map(({ id }) => id);
      if (shiftIds.length === 0) throw refuse('cashiering.tick-a-shift');
      return server.cashiering.bank.mutate({ ...values, shiftIds });
    },
    onDone: ({ id }) => go(`/banking/${id}`),
  });
  const chosen = chosenBy(form.values.ticked);
  const toggle = (id: string): void =>
    form.set({
      ticked: shifts
        .filter((shift) => (shift.id === id) !== chosen.includes(shift))
        .map((shift) => shift.id),
    });
  const [cash, cheques] = [
    sumOf(chosen, (shift) => shift.cash),
    sumOf(chosen, (shift) => shift.cheques),
  ];

  return (
    <FormDialog
      form={form}
      size="xl"
      title={t('cashiering.new-banking')}
      submitLabel={t('cashiering.make-slip', { amount: money(add(cash, cheques)) })}
      onClose={onClose}
    >
      <Loaded query={unbanked}>
        {() => (
          <SimpleTable
            rows={shifts}
            empty={t('cashiering.nothing-unbanked')}
            columns={[
              {
                title: t('record.shift'),
                cell: (shift) => (
                  <Checkbox
                    label={shift.number}
                    checked={chosen.includes(shift)}
                    onChange={() => toggle(shift.id)}
                  />
                ),
                total: t('word.total'),
              },
              { title: t('field.date'), cell: (shift) => day(shift.date) },
              { title: t('record.campus'), cell: (shift) => shift.campus },
              { title: t('field.cashier'), cell: (shift) => shift.cashierName },
              {
                title: t('tender.cash'),
                right: true,
                cell: (shift) => money(shift.cash),
                total: money(cash),
              },
              {
                title: t('field.cheques'),
                right: true,
                cell: (shift) => money(shift.cheques),
                total: money(cheques),
              },
            ]}
          />
        )}
      </Loaded>
      <Group grow align="flex-start">
        <Picker
          lookup="accounts"
          label={t('field.bank-account')}
          placeholder={t('cashiering.bank-default')}
          {...form.field('accountId')}
        />
        <TextField
          label={t('till.reference.bank-slip')}
          data-autofocus
          {...form.field('reference')}
        />
      </Group>
    </FormDialog>
  );
}
