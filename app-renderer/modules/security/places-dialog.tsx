import { Checkbox, SimpleGrid, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { server, type Outputs } from '#kit/api.ts';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { useForm } from '#kit/use-form.ts';
import type { Permission } from '#shared/access.ts';
import { t } from '#shared/texts/index.ts';

export type Limits = Outputs['access']['limits'];

export function placesOf(
  { places, workstations }: Limits,
  permission: Permission,
): Limits['workstations'] {
  return workstations.filter(({ id }) =>
    places.some((place) => place.permission === permission && place.workstationId === id),
  );
}

/** The workstations to which one permission is limited. */
export function PlacesDialog({
  permission,
  limits,
  onClose,
}: DialogProps & { permission: Permission; limits: Limits }): ReactNode {
  const form = useForm({
    initial: { workstationIds: placesOf(limits, permission).map(({ id }) => id) },
    submit: (values) => server.access.limitPermission.mutate({ ...values, permission }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} size="lg" title={t(`permission.${permission}`)} onClose={onClose}>
      <Text size="sm">{t(limits.workstations.length > 0 ? 'places.about' : 'places.none')}</Text>
      <Checkbox.Group aria-label={t('places.where')} {...form.field('workstationIds')}>
        <SimpleGrid cols={2} verticalSpacing={8} mb={4}>
          {limits.workstations.map(({ id, code, name }) => (
            <Checkbox key={id} value={id} label={`${code} · ${name}`} />
          ))}
        </SimpleGrid>
      </Checkbox.Group>
    </FormDialog>
  );
}
