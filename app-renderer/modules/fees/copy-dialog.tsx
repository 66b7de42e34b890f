import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { server } from '#kit/api.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { announce } from '#kit/notices.ts';
import { Picker } from '#kit/picker.tsx';
import { go } from '#kit/screen.ts';
import { required, useForm } from '#kit/use-form.ts';
import { fromDecimal } from '#shared/money.ts';
import { refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';

interface Values {
  intakeId: string | null;
  toIntakeId: string | null;
  /** The percentage as it is typed. */
  raiseBasisPoints: string;
}

function basisPointsOf(typed: string): number {
  const points = fromDecimal(typed.replace(/[\s%+]/g, '').replace(',', '.') || '0', 2);
  if (points === undefined) throw refuse('fees.raise-range', {}, 'raiseBasisPoints');
  return points;
}

/** Copies one structure, or without one, all the structures of an intake. */
export function CopyDialog({
  structureId,
  onClose,
}: DialogProps & { structureId?: string }): ReactNode {
  const form = useForm<Values, void>({
    initial: { intakeId: null, toIntakeId: null, raiseBasisPoints: '' },
    async submit({ intakeId, toIntakeId, raiseBasisPoints }) {
      const copies = await server.fees.copyStructures.mutate({
        from: structureId ? { structureId } : { intakeId: required(intakeId, 'intakeId') },
        toIntakeId: required(toIntakeId, 'toIntakeId'),
        raiseBasisPoints: basisPointsOf(raiseBasisPoints),
      });
      announce(t('fees.copied', { count: copies.length }));
      onClose();
      go(structureId ? `/fee-structure/${copies[0]}` : `/fee-structures?intake=${toIntakeId}`);
    },
  });
  return (
    <FormDialog
      form={form}
      title={t(structureId ? 'fees.copy-structure' : 'fees.copy-intake')}
      submitLabel={t('fees.copy')}
      onClose={onClose}
    >
      <Text size="sm">{t('fees.copy-about')}</Text>
      {!structureId && (
        <Picker
          lookup="intakes"
          label={t('fees.from-intake')}
          withAsterisk
          data-autofocus
          {...form.field('intakeId')}
        />
      )}
      <Picker
        lookup="intakes"
        label={t('fees.to-intake')}
        withAsterisk
        data-autofocus={Boolean(structureId) || undefined}
        {...form.field('toIntakeId')}
      />
      <TextField label={t('fees.raise')} placeholder="0" {...form.field('raiseBasisPoints')} />
    </FormDialog>
  );
}
