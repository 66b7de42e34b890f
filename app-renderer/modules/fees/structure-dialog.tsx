import { Alert, Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { server, type Outputs } from '#kit/api.ts';
import { enterMovesOn } from '#kit/enter-moves-on.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { ChoiceField, FlagField, IntegerField, TextField } from '#kit/inputs.tsx';
import { Picker } from '#kit/picker.tsx';
import { go } from '#kit/screen.ts';
import { useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';
import { filledLines, VoteHeadLines, type DraftLine } from '../receivables/vote-head-lines.tsx';

export type Structure = Outputs['fees']['structure'];
type Line = DraftLine & Pick<Structure['lines'][number], 'frequency'>;

const BLANK: Line = { voteHeadId: null, amount: null, frequency: 'term' };

export function StructureDialog({
  structure,
  onClose,
}: DialogProps & { structure?: Structure }): ReactNode {
  const lines: Line[] = structure?.lines ?? [];
  const form = useForm({
    initial: {
      name: structure?.name ?? '',
      programmeId: structure?.programmeId ?? null,
      intakeId: structure?.intakeId ?? null,
      yearOfStudy: structure?.yearOfStudy ?? null,
      sponsorTypeId: structure?.sponsorTypeId ?? null,
      active: structure?.active !== 0,
      lines,
    },
    submit: (values) =>
      server.fees.saveStructure.mutate({
        ...values,
        existing: structure && { id: structure.id, version: structure.version },
        lines: filledLines(values.lines),
      }),
    onDone(id) {
      onClose();
      go(`/fee-structure/${id}`);
    },
  });
  const intakes = structure?.kept.map(({ intake }) => intake).join(', ');
  const whom = { placeholder: t('fees.anyone') };
  return (
    <FormDialog form={form} title={t('record.fee-structure')} size="820px" onClose={onClose}>
      {intakes && (
        <Alert color="yellow" py={6}>
          {t(structure?.intakeId ? 'fees.tariff-kept' : 'fees.kept-by-others', { intake: intakes })}
        </Alert>
      )}
      <Stack gap="sm" onKeyDown={enterMovesOn}>
        <Group align="flex-start">
          <TextField
            label={t('field.name')}
            flex={1}
            withAsterisk
            data-autofocus
            {...form.field('name')}
          />
          {structure && (
            <Group mt={32}>
              <FlagField label={t('field.active')} {...form.field('active')} />
            </Group>
          )}
        </Group>
        {!intakes && (
          <Group align="flex-start" wrap="nowrap">
            <Picker
              lookup="programmes"
              label={t('record.programme')}
              flex={3}
              {...whom}
              {...form.field('programmeId')}
            />
            <Picker
              lookup="intakes"
              label={t('record.intake')}
              flex={2}
              {...whom}
              {...form.field('intakeId')}
            />
            <IntegerField label={t('fees.year')} w={80} {...whom} {...form.field('yearOfStudy')} />
            <Picker
              lookup="sponsor-types"
              label={t('record.sponsor-type')}
              flex={2}
              {...whom}
              {...form.field('sponsorTypeId')}
            />
          </Group>
        )}
        {!(intakes && structure?.intakeId) && (
          <VoteHeadLines
            {...form.field('lines')}
            errorAt={form.errorAt}
            blank={BLANK}
            extra={{
              title: t('fees.frequency'),
              width: 160,
              cell: (line, change) => (
                <ChoiceField
                  size="xs"
                  aria-label={t('fees.frequency')}
                  choices={['term', 'year', 'once']}
                  labelPrefix="frequency."
                  value={line.frequency}
                  onChange={(frequency) => change({ ...line, frequency: frequency ?? 'term' })}
                />
              ),
            }}
          />
        )}
      </Stack>
    </FormDialog>
  );
}
