import { Alert, Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, sentenceOf, server, type Outputs } from '#kit/api.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { DayField } from '#kit/inputs.tsx';
import { Amount } from '#kit/page.tsx';
import { Picker } from '#kit/picker.tsx';
import { useSession } from '#kit/session.ts';
import { SimpleTable } from '#kit/simple-table.tsx';
import { required, useForm } from '#kit/use-form.ts';
import { addDays, type Day } from '#shared/dates.ts';
import { sumOf, total } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';
import { whenPosted } from '../receivables/posted.ts';

type Term = Outputs['fees']['currentTerm'];

const DAYS_TO_PAY = 14;

export function usualDueDate(term: Term, today: Day): Day {
  return addDays(term && term.startsOn > today ? term.startsOn : today, DAYS_TO_PAY);
}

/** Invoices one student, showing first what she and her sponsors would be billed. */
export function InvoiceDialog({
  studentId,
  term,
  onClose,
}: DialogProps & { studentId: string; term: Term }): ReactNode {
  const { today, formats } = useSession();
  const form = useForm<{ termId: string | null; dueOn: Day | null }, { number: string }[]>({
    initial: { termId: term?.id ?? null, dueOn: usualDueDate(term, today()) },
    submit: ({ termId, dueOn }) =>
      server.fees.invoiceStudent.mutate({
        studentId,
        termId: required(termId, 'termId'),
        dueOn: required(dueOn, 'dueOn'),
      }),
    onDone: (invoices) =>
      whenPosted(onClose)({ number: invoices.map(({ number }) => number).join(', ') }),
  });
  const { termId } = form.values;
  const { data: quote, error } = useQuery(
    api.fees.quoteStudent.queryOptions(
      { studentId, termId: termId ?? '' },
      { enabled: termId !== null, gcTime: 0 },
    ),
  );
  const refusal = error && sentenceOf(error);
  return (
    <FormDialog
      form={{ ...form, unplaced: () => form.unplaced().filter((text) => text !== refusal) }}
      title={t('fees.invoice-student')}
      submitLabel={t('receivables.post')}
      size="lg"
      onClose={onClose}
    >
      <Group grow align="flex-start">
        <Picker lookup="terms" label={t('record.term')} withAsterisk {...form.field('termId')} />
        <DayField label={t('field.due-on')} withAsterisk data-autofocus {...form.field('dueOn')} />
      </Group>
      {refusal && (
        <Alert color="yellow" py="xs">
          {refusal}
        </Alert>
      )}
      {quote && !refusal && (
        <>
          <SimpleTable
            rows={quote.lines}
            columns={[
              { title: quote.structure, cell: (line) => line.name, total: t('word.total') },
              {
                title: t('menu.fees'),
                right: true,
                cell: (line) => <Amount value={line.amount} />,
                total: <Amount value={total(quote.lines)} />,
              },
              {
                title: t('fees.student-pays'),
                right: true,
                cell: (line) => <Amount value={line.own} />,
                total: <Amount value={sumOf(quote.lines, (line) => line.own)} />,
              },
            ]}
          />
          {quote.sponsors.map(({ name, amount }) => (
            <Text key={name} size="sm" px="xs">
              {t('fees.sponsor-pays', { name, amount: formats.money(amount) })}
            </Text>
          ))}
        </>
      )}
    </FormDialog>
  );
}
