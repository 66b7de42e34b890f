import { Group, NativeSelect, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { server, type Inputs } from '#kit/api.ts';
import { FormDialog } from '#kit/form.tsx';
import { ChoiceField, MoneyField, TextField } from '#kit/inputs.tsx';
import { useFormats } from '#kit/session.ts';
import { required, useForm, type Form } from '#kit/use-form.ts';
import { lesser, subtract, sumOf, ZERO, type Money } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';
import type { PayerDialogProps } from './payer.tsx';
import { whenPosted } from './posted.ts';

type Payout = Pick<Inputs['receivables']['refund'], 'paidFrom' | 'reference'>;

interface Values {
  amount: Money | null;
  reason: string;
  paidFrom: Payout['paidFrom'] | null;
  reference: string;
}

const BLANK = { reason: '', paidFrom: 'bank', reference: '' } as const;

function payoutOf({ paidFrom, reference }: Values): Payout {
  return { paidFrom: required(paidFrom, 'paidFrom'), reference };
}

function payoutFields(form: Pick<Form<Values>, 'field'>): ReactNode {
  return (
    <Group grow align="flex-start">
      <ChoiceField
        label={t('receivables.paid-from')}
        choices={['bank', 'main-cash']}
        labelPrefix="paid-from."
        {...form.field('paidFrom')}
      />
      <TextField
        label={t('receivables.payout-reference')}
        withAsterisk
        {...form.field('reference')}
      />
    </Group>
  );
}

export function RefundDialog({ payer, onClose, onPrint }: PayerDialogProps): ReactNode {
  const { money } = useFormats();
  const form = useForm<Values, { id: string }>({
    initial: { ...BLANK, amount: payer.refundable },
    submit: (values) =>
      server.receivables.refund.mutate({
        ...payoutOf(values),
        payerId: payer.id,
        amount: required(values.amount, 'amount'),
        reason: values.reason,
      }),
    onDone({ id }) {
      onClose();
      onPrint(() => server.receivables.documentPdf.query({ id }));
    },
  });
  return (
    <FormDialog
      form={form}
      title={t('receivables.refund-credit')}
      submitLabel={t('receivables.pay-out')}
      onClose={onClose}
    >
      <Text size="sm">
        {t('receivables.refund-about', { name: payer.name, amount: money(payer.refundable) })}
      </Text>
      <MoneyField label={t('field.amount')} withAsterisk data-autofocus {...form.field('amount')} />
      <TextField label={t('field.reason')} withAsterisk {...form.field('reason')} />
      {payoutFields(form)}
    </FormDialog>
  );
}

export function ReleaseDialog({ payer, onClose, onPrint }: PayerDialogProps): ReactNode {
  const { money } = useFormats();
  const deposits = payer.deposits.filter(({ held }) => held > 0);
  const arrears = subtract(
    payer.balance,
    sumOf(payer.deposits, ({ unpaid }) => unpaid),
  );
  const paysOut = arrears <= 0;
  const choose = (voteHeadId = ''): { voteHeadId: string; amount: Money } => {
    const held = deposits.find((deposit) => deposit.voteHeadId === voteHeadId)?.held ?? ZERO;
    return { voteHeadId, amount: paysOut ? held : lesser(held, arrears) };
  };
  const form = useForm<Values & { voteHeadId: string }, { id: string; number: string }>({
    initial: { ...BLANK, ...choose(deposits[0]?.voteHeadId) },
    submit: (values) =>
      server.receivables.releaseDeposit.mutate({
        payerId: payer.id,
        voteHeadId: values.voteHeadId,
        amount: required(values.amount, 'amount'),
        reason: values.reason,
        payout: paysOut ? payoutOf(values) : null,
      }),
    onDone(document) {
      whenPosted(onClose)(document);
      if (paysOut) onPrint(() => server.receivables.documentPdf.query({ id: document.id }));
    },
  });
  return (
    <FormDialog
      form={form}
      title={t('receivables.release-deposit')}
      submitLabel={t(paysOut ? 'receivables.pay-out' : 'receivables.set-against-arrears')}
      onClose={onClose}
    >
      <Text size="sm">
        {t(paysOut ? 'receivables.release-paid-out' : 'receivables.release-arrears', {
          name: payer.name,
          arrears: money(arrears),
        })}
      </Text>
      <NativeSelect
        label={t('field.refundable')}
        data={deposits.map(({ voteHeadId, name, held }) => ({
          value: voteHeadId,
          label: `${name}, ${money(held)}`,
        }))}
        value={form.values.voteHeadId}
        onChange={(event) => form.set(choose(event.currentTarget.value))}
      />
      <MoneyField label={t('field.amount')} withAsterisk data-autofocus {...form.field('amount')} />
      <TextField label={t('field.reason')} withAsterisk {...form.field('reason')} />
      {paysOut && payoutFields(form)}
    </FormDialog>
  );
}
