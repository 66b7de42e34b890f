import { Alert, Box, Group, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { station } from '#kit/api.ts';
import { enterMovesOn } from '#kit/enter-moves-on.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { IntegerField } from '#kit/inputs.tsx';
import { useFormats } from '#kit/session.ts';
import { useForm } from '#kit/use-form.ts';
import { scale, type Money } from '#shared/money.ts';
import { t } from '#shared/texts/index.ts';
import { totalCounted } from '#shared/till/shift-summary.ts';
import type { Printed } from './printout.tsx';

const MAX_COUNT = 1_000_000;

/** The blind count. It cannot be taken back, so the total is shown once before it is sent. */
export function CloseShiftDialog({
  denominations,
  onClosed,
  onClose,
}: DialogProps & { denominations: Money[]; onClosed: (printed: Printed) => void }): ReactNode {
  const { money } = useFormats();
  const [typed, setTyped] = useState<Record<number, number | null>>({});
  const [checked, setChecked] = useState(false);
  const counts = denominations.map((value) => ({ value, count: typed[value] ?? 0 }));
  const shown = counts.map(({ value, count }) => ({
    value,
    count: Math.abs(count) > MAX_COUNT ? 0 : count,
  }));
  const amount = money(totalCounted(shown));
  const form = useForm({
    initial: {},
    submit: async () => (checked ? station.till.closeShift.mutate({ counts }) : setChecked(true)),
    onDone(printed) {
      if (!printed) return;
      onClosed(printed);
      onClose();
    },
  });

  return (
    <FormDialog
      form={form}
      size="lg"
      title={t('till.close-shift')}
      submitLabel={t('till.confirm-count', { amount })}
      onClose={onClose}
    >
      <Text size="sm" c="dimmed">
        {t('till.count-about')}
      </Text>
      <Box onKeyDown={enterMovesOn} style={{ columnCount: 2, columnGap: 32 }}>
        {shown.map(({ value, count }, index) => (
          <Group key={value} gap="xs" pb={6} wrap="nowrap" style={{ breakInside: 'avoid' }}>
            <Text w={80} ta="right" size="sm" fw={600}>
              {money(value)} ×
            </Text>
            <IntegerField
              w={76}
              data-autofocus={index === 0 || undefined}
              aria-label={t('till.count-of', { value: money(value) })}
              value={typed[value] ?? null}
              error={form.errorAt(`counts.${index}.count`)}
              onChange={(next) => {
                setTyped({ ...typed, [value]: next });
                setChecked(false);
              }}
            />
            <Text flex={1} ta="right" size="sm">
              {count ? money(scale(value, count)) : '–'}
            </Text>
          </Group>
        ))}
      </Box>
      {checked && (
        <Alert color="orange" py="xs">
          {t('till.confirm-count-about', { amount })}
        </Alert>
      )}
    </FormDialog>
  );
}
