import { Group, ScrollArea, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { ConfirmButton } from '#kit/confirm-button.tsx';
import { FormDialog } from '#kit/form.tsx';
import { DayField, IntegerField, MoneyField, TextField } from '#kit/inputs.tsx';
import { announce } from '#kit/notices.ts';
import { Amount } from '#kit/page.tsx';
import { Facts, type Fact } from '#kit/record/record-page.tsx';
import { useSession } from '#kit/session.ts';
import { SimpleTable } from '#kit/simple-table.tsx';
import { required, useForm } from '#kit/use-form.ts';
import { addDays, type Day } from '#shared/dates.ts';
import type { Formats } from '#shared/formats.ts';
import { MAX_INSTALMENTS, monthlyInstalments } from '#shared/instalments.ts';
import { sumOf, ZERO, type Money } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import type { Payer, PayerDialogProps } from './payer.tsx';

export function nextInstalmentOf({ plan }: Payer, formats: Formats): Fact {
  const next = plan?.instalments.find(({ unpaid }) => unpaid > 0);
  return [
    t('receivables.next-instalment'),
    next &&
      t('receivables.amount-by', {
        amount: formats.money(next.unpaid),
        day: formats.day(next.dueOn),
      }),
  ];
}

export function PlanTab({ payer: { id, plan } }: { payer: Payer }): ReactNode {
  const { may, formats, today } = useSession();
  if (!plan)
    return (
      <Text c="dimmed" size="sm" p="sm">
        {t('receivables.plan-empty')}
      </Text>
    );
  return (
    <Stack gap="sm" maw={760}>
      <Group align="flex-start">
        <Facts
          columns={3}
          facts={[
            [t('field.agreed-on'), formats.day(plan.agreedOn)],
            [t('receivables.approved-by'), plan.agreedBy],
            [t('receivables.note'), plan.note],
          ]}
        />
        {may('receivables.credit') && (
          <ConfirmButton
            label={t('receivables.end-plan')}
            question={t('receivables.end-plan-question')}
            reason
            action={(reason) => server.receivables.endPlan.mutate({ id, reason })}
          />
        )}
      </Group>
      <SimpleTable
        rows={plan.instalments}
        columns={[
          {
            title: t('field.due-on'),
            cell: (row) => formats.day(row.dueOn),
            total: t('word.total'),
          },
          {
            title: t('field.status'),
            cell: ({ unpaid, dueOn }) =>
              t(
                unpaid === 0
                  ? 'receivables.paid'
                  : dueOn < today()
                    ? 'receivables.overdue'
                    : 'receivables.not-due',
              ),
          },
          {
            title: t('field.amount'),
            right: true,
            cell: (row) => <Amount value={row.amount} />,
            total: <Amount value={plan.amount} />,
          },
          {
            title: t('receivables.unpaid'),
            right: true,
            cell: (row) => <Amount value={row.unpaid} />,
            total: <Amount value={sumOf(plan.instalments, (row) => row.unpaid)} />,
          },
        ]}
      />
    </Stack>
  );
}

interface Values {
  count: number | null;
  firstDueOn: Day | null;
  note: string;
  instalments: { dueOn: Day | null; amount: Money | null }[];
}

export function PlanDialog({ payer, onClose }: PayerDialogProps): ReactNode {
  const { today, formats } = useSession();
  const spread = (count: number | null, firstDueOn: Day | null): Omit<Values, 'note'> => ({
    count,
    firstDueOn,
    instalments:
      count && count > 0 && count <= MAX_INSTALMENTS && firstDueOn
        ? monthlyInstalments(payer.balance, count, firstDueOn)
        : [],
  });
  const form = useForm<Values, string>({
    initial: { ...spread(3, addDays(today(), 7)), note: '' },
    submit({ note, instalments, firstDueOn }) {
      required(firstDueOn, 'firstDueOn');
      if (instalments.length === 0)
        throw refuse('receivables.instalment-count', { most: MAX_INSTALMENTS }, 'count');
      return server.receivables.agreePlan.mutate({
        payerId: payer.id,
        note,
        instalments: instalments.map(({ dueOn, amount }, index) => ({
          dueOn: required(dueOn, `instalments.${index}.dueOn`),
          amount: required(amount, `instalments.${index}.amount`),
        })),
      });
    },
    onDone() {
      announce(t('action.plan-agreed'));
      onClose();
    },
  });
  const { count, firstDueOn, instalments } = form.values;
  const errors = instalments.map((_, index) => ({
    dueOn: form.errorAt(`instalments.${index}.dueOn`),
    amount: form.errorAt(`instalments.${index}.amount`),
  }));
  return (
    <FormDialog form={form} title={t('record.instalment-plan')} onClose={onClose}>
      <Text size="sm">
        {t(payer.plan ? 'receivables.plan-again' : 'receivables.plan-about', {
          name: payer.name,
          amount: formats.money(payer.balance),
        })}
      </Text>
      <Group grow align="flex-start">
        <IntegerField
          label={t('receivables.months')}
          data-autofocus
          {...form.field('count')}
          onChange={(next) => form.set(spread(next, firstDueOn))}
        />
        <DayField
          label={t('receivables.first-due')}
          {...form.field('firstDueOn')}
          onChange={(next) => form.set(spread(count, next))}
        />
      </Group>
      <TextField label={t('receivables.note')} {...form.field('note')} />
      <ScrollArea.Autosize mah={290}>
        <SimpleTable
          rows={instalments}
          columns={[
            {
              title: t('field.due-on'),
              total: t('word.total'),
              cell: (row, index) => (
                <DayField
                  size="xs"
                  aria-label={`${t('field.due-on')} ${index + 1}`}
                  value={row.dueOn}
                  error={errors[index]?.dueOn}
                  onChange={(dueOn) =>
                    form.set({ instalments: instalments.with(index, { ...row, dueOn }) })
                  }
                />
              ),
            },
            {
              title: t('field.amount'),
              right: true,
              total: <Amount value={sumOf(instalments, (row) => row.amount ?? ZERO)} />,
              cell: (row, index) => (
                <MoneyField
                  size="xs"
                  aria-label={`${t('field.amount')} ${index + 1}`}
                  value={row.amount}
                  error={errors[index]?.amount}
                  onChange={(amount) =>
                    form.set({ instalments: instalments.with(index, { ...row, amount }) })
                  }
                />
              ),
            },
          ]}
        />
      </ScrollArea.Autosize>
    </FormDialog>
  );
}
