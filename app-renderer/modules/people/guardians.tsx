import { Group, SimpleGrid, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { ConfirmButton } from '#kit/confirm-button.tsx';
import { DialogButton, FormDialog, type DialogProps } from '#kit/form.tsx';
import { TextField } from '#kit/inputs.tsx';
import { SimpleTable } from '#kit/simple-table.tsx';
import { useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';

const KEYS = ['name', 'relationship', 'phone', 'email'] as const;

export type GuardianValues = { name: string } & Record<
  'relationship' | 'phone' | 'email',
  string | null
>;
type Guardian = GuardianValues & { id: string; version: number };

export const NO_GUARDIAN: GuardianValues = {
  name: '',
  relationship: null,
  phone: null,
  email: null,
};

export function isFilled(guardian: GuardianValues): boolean {
  return KEYS.some((key) => guardian[key]?.trim());
}

/** One line for each guardian of a form. `errorAt` counts only the lines that are filled. */
export function GuardianLines({
  value,
  onChange,
  errorAt,
}: {
  value: GuardianValues[];
  onChange: (guardians: GuardianValues[]) => void;
  errorAt: (path: string) => string | undefined;
}): ReactNode {
  const filled = value.filter(isFilled);
  return (
    <SimpleGrid cols={4} spacing="sm" verticalSpacing={6}>
      {value.flatMap((guardian, line) =>
        KEYS.map((key) => (
          <TextField
            key={`${line} ${key}`}
            placeholder={t(`field.${key}`)}
            aria-label={t('people.guardian-field', { number: line + 1, field: t(`field.${key}`) })}
            value={guardian[key]}
            error={errorAt(`guardians.${filled.indexOf(guardian)}.${key}`)}
            onChange={(text) => onChange(value.with(line, { ...guardian, [key]: text }))}
          />
        )),
      )}
    </SimpleGrid>
  );
}

export interface GuardianActions {
  save(guardian: GuardianValues, existing?: Guardian): Promise<unknown>;
  remove(guardian: Guardian): Promise<unknown>;
}

function GuardianDialog({
  existing,
  actions,
  onClose,
}: DialogProps & { existing?: Guardian; actions: GuardianActions }): ReactNode {
  const form = useForm<GuardianValues, unknown>({
    initial: existing ?? NO_GUARDIAN,
    submit: (values) => actions.save(values, existing),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={t('record.guardian')} onClose={onClose}>
      <TextField label={t('field.name')} withAsterisk data-autofocus {...form.field('name')} />
      <TextField label={t('field.relationship')} {...form.field('relationship')} />
      <TextField label={t('field.phone')} {...form.field('phone')} />
      <TextField label={t('field.email')} {...form.field('email')} />
    </FormDialog>
  );
}

/** A person's guardians. Without `actions` they can only be read. */
export function Guardians({
  guardians,
  actions,
}: {
  guardians: Guardian[];
  actions?: GuardianActions;
}): ReactNode {
  const buttons = (guardian: Guardian): ReactNode =>
    actions && (
      <Group gap={6} justify="flex-end">
        <DialogButton label={t('word.edit')} size="compact-xs">
          {(close) => <GuardianDialog existing={guardian} actions={actions} onClose={close} />}
        </DialogButton>
        <ConfirmButton
          label={t('word.remove')}
          size="compact-xs"
          question={t('people.remove-guardian', { name: guardian.name })}
          action={() => actions.remove(guardian)}
        />
      </Group>
    );
  return (
    <Stack gap="xs" align="flex-start">
      <SimpleTable
        rows={guardians}
        empty={t('people.no-guardians')}
        columns={[
          ...KEYS.map((key) => ({ title: t(`field.${key}`), cell: (row: Guardian) => row[key] })),
          { title: '', cell: buttons },
        ]}
      />
      {actions && (
        <DialogButton label={t('people.add-guardian')} size="xs">
          {(close) => <GuardianDialog actions={actions} onClose={close} />}
        </DialogButton>
      )}
    </Stack>
  );
}
