import { Alert, Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, server, type Outputs } from '#kit/api.ts';
import type { FieldValues } from '#kit/declared-field.tsx';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { DayField } from '#kit/inputs.tsx';
import { useJob } from '#kit/job.tsx';
import { announce } from '#kit/notices.ts';
import { Loaded, Page } from '#kit/page.tsx';
import { Picker } from '#kit/picker.tsx';
import { Facts } from '#kit/record/record-page.tsx';
import { ReportView } from '#kit/reports/report-view.tsx';
import { useSession } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import type { Day } from '#shared/dates.ts';
import { t } from '#shared/texts/index.ts';
import { usualDueDate } from './invoice-dialog.tsx';

type TermRun = NonNullable<Outputs['fees']['invoiceTerm']['output']>;
type Term = Outputs['fees']['currentTerm'];
type Values = Record<'termId' | 'programmeId' | 'intakeId' | 'campusId', string | null> & {
  dueOn: Day | null;
};

export function TermInvoicing(): ReactNode {
  const { may } = useSession();
  const [chosen, setChosen] = useState<FieldValues>();
  return (
    <Loaded query={useQuery(api.fees.currentTerm.queryOptions())}>
      {(term) => (
        <Page
          title={t('fees.term-roll')}
          subtitle={t('fees.term-roll-about')}
          actions={
            may('fees.invoice') && (
              <DialogButton primary label={t('fees.invoice-term')}>
                {(close) => (
                  <RunDialog
                    term={term}
                    chosen={chosen ?? { term: term?.id ?? null }}
                    onClose={close}
                  />
                )}
              </DialogButton>
            )
          }
        >
          <ReportView
            name="term-invoicing"
            initial={{ term: term?.id ?? null }}
            onParameters={setChosen}
            autoFocus
          />
        </Page>
      )}
    </Loaded>
  );
}

/** Shows what a run would bill, and posts it when asked a second time. */
function RunDialog({
  term,
  chosen,
  onClose,
}: DialogProps & { term: Term; chosen: FieldValues }): ReactNode {
  const { formats, today } = useSession();
  const { integer, money } = formats;
  const job = useJob();
  const [seen, setSeen] = useState<TermRun & { of: Values }>();
  const idOf = (key: string): string | null => (chosen[key] ? String(chosen[key]) : null);
  const isConfirming = (values: Values): boolean => seen?.of === values && seen.students.due > 0;
  const students = (count: number): string =>
    t('fees.count-students', { count, students: integer(count) });
  const form = useForm<Values, void>({
    initial: {
      termId: idOf('term'),
      programmeId: idOf('programme'),
      intakeId: null,
      campusId: idOf('campus'),
      dueOn: usualDueDate(term, today()),
    },
    async submit(values) {
      const preview = !isConfirming(values);
      const run = await job.follow(
        server.fees.invoiceTerm.mutate({
          ...values,
          preview,
          termId: required(values.termId, 'termId'),
          dueOn: required(values.dueOn, 'dueOn'),
        }),
      );
      if (preview) return setSeen({ ...run, of: values });
      announce(
        t('fees.term-invoiced', {
          students: students(run.students.due),
          amount: money(run.amount),
        }),
      );
      onClose();
    },
  });
  const run = seen?.of === form.values ? seen : undefined;
  const all = { placeholder: t('word.all') };
  return (
    <FormDialog
      form={form}
      title={t('fees.invoice-term')}
      size="lg"
      submitLabel={
        run && isConfirming(form.values)
          ? t('fees.invoice-these', { students: students(run.students.due) })
          : t('receivables.preview')
      }
      onClose={onClose}
    >
      <Text size="sm">{t('fees.invoice-term-about')}</Text>
      <Group grow align="flex-start">
        <Picker lookup="terms" label={t('record.term')} withAsterisk {...form.field('termId')} />
        <DayField label={t('field.due-on')} withAsterisk data-autofocus {...form.field('dueOn')} />
      </Group>
      <Group grow align="flex-start">
        <Picker
          lookup="programmes"
          label={t('record.programme')}
          {...all}
          {...form.field('programmeId')}
        />
        <Picker lookup="intakes" label={t('record.intake')} {...all} {...form.field('intakeId')} />
        <Picker lookup="campuses" label={t('record.campus')} {...all} {...form.field('campusId')} />
      </Group>
      {run && (
        <Alert py="xs">
          <Facts
            columns={4}
            facts={[
              [t('term-status.waiting'), students(run.students.due)],
              [t('word.total'), money(run.amount)],
              [t('fees.of-which-sponsors'), money(run.sponsored)],
              [t('fees.already-invoiced'), students(run.students.invoiced)],
            ]}
          />
        </Alert>
      )}
      {run && run.students['no-structure'] > 0 && (
        <Alert color="yellow" py="xs">
          {t('fees.no-structure-warning', { students: students(run.students['no-structure']) })}
        </Alert>
      )}
      {job.progress}
    </FormDialog>
  );
}
