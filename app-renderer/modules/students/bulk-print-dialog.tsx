import { Alert, Button, Group, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { server, type Outputs } from '#kit/api.ts';
import { PdfDialog } from '#kit/files.tsx';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { ChoiceField, FlagField } from '#kit/inputs.tsx';
import { useJob } from '#kit/job.tsx';
import { Picker } from '#kit/picker.tsx';
import { useFormats } from '#kit/session.ts';
import { required, useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';

const DOCUMENTS = ['letters', 'cards'] as const;

type PrintedFile = NonNullable<Outputs['students']['printInBulk']['output']>;

interface Choices extends Record<'intakeId' | 'programmeId' | 'campusId', string | null> {
  document: (typeof DOCUMENTS)[number] | null;
  withoutCard: boolean;
}

/** A long run comes as several files, each starting where the one before it ended. */
export function BulkPrintDialog({ onClose }: DialogProps): ReactNode {
  const { integer } = useFormats();
  const job = useJob();
  const [made, setMade] = useState<PrintedFile & { choices: Choices }>();
  const [viewing, setViewing] = useState(false);
  const form = useForm<Choices, void>({
    initial: {
      document: 'letters',
      intakeId: null,
      programmeId: null,
      campusId: null,
      withoutCard: true,
    },
    async submit(choices) {
      const printed = await job.follow(
        server.students.printInBulk.mutate({
          ...choices,
          document: required(choices.document, 'document'),
          withoutCard: choices.document === 'cards' && choices.withoutCard,
          after: current?.remaining ? current.last : null,
        }),
      );
      setMade({ ...printed, choices });
      setViewing(true);
    },
  });
  const current: PrintedFile | undefined = made?.choices === form.values ? made : undefined;
  if (made && viewing) return <PdfDialog file={made.file} onClose={() => setViewing(false)} />;

  const all = t('word.all');
  return (
    <FormDialog
      form={form}
      title={t('students.print-in-bulk')}
      submitLabel={t(current?.remaining ? 'students.make-next-file' : 'students.make-file')}
      onClose={onClose}
    >
      <Text size="sm">{t('students.print-about')}</Text>
      <ChoiceField
        label={t('students.print-what')}
        choices={DOCUMENTS}
        labelPrefix="students.print."
        data-autofocus
        {...form.field('document')}
      />
      <Picker
        lookup="intakes"
        label={t('record.intake')}
        placeholder={all}
        {...form.field('intakeId')}
      />
      <Picker
        lookup="programmes"
        label={t('record.programme')}
        placeholder={all}
        {...form.field('programmeId')}
      />
      <Picker
        lookup="campuses"
        label={t('record.campus')}
        placeholder={all}
        {...form.field('campusId')}
      />
      {form.values.document === 'cards' && (
        <FlagField label={t('students.without-card')} {...form.field('withoutCard')} />
      )}
      {job.progress}
      {current && (
        <Alert py="xs">
          <Group gap="xs">
            {t('students.file-ready', { pages: integer(current.count), last: current.last })}{' '}
            {current.remaining > 0 &&
              t('students.files-remain', { remaining: integer(current.remaining) })}
            <Button size="compact-xs" variant="default" onClick={() => setViewing(true)}>
              {t('students.open-again')}
            </Button>
          </Group>
        </Alert>
      )}
    </FormDialog>
  );
}
