import { Divider } from '@mantine/core';
import type { ReactNode } from 'react';
import { server, type Outputs } from '#kit/api.ts';
import { CustomInputs } from '#kit/custom-fields.tsx';
import type { FieldValues } from '#kit/declared-field.tsx';
import { FormDialog, type DialogProps } from '#kit/form.tsx';
import { useForm } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';
import { PersonFields, personIn, type PersonValues } from '../people/person-fields.tsx';
import { PlacementFields, placementIn, type PlacementValues } from './placement-fields.tsx';

/** The versions are those that the dialog opened with, whatever the page has loaded since. */
type Values = PersonValues &
  PlacementValues & {
    version: number;
    personVersion: number;
    custom: FieldValues;
    opened: FieldValues;
  };

export function EditDialog({
  student,
  onClose,
}: DialogProps & { student: Outputs['students']['get'] }): ReactNode {
  const { id, number, version, person } = student;
  const form = useForm<Values, void>({
    initial: {
      ...personIn(person),
      ...placementIn(student),
      version,
      personVersion: person.version,
      custom: student.custom,
      opened: student.custom,
    },
    submit: (values) =>
      server.students.edit.mutate({
        ...placementIn(values),
        id,
        version: values.version,
        person: personIn(values),
        personVersion: values.personVersion,
        custom: Object.fromEntries(
          Object.entries(values.custom).filter(([key, value]) => value !== values.opened[key]),
        ),
      }),
    onDone: onClose,
  });
  return (
    <FormDialog form={form} title={t('students.edit', { number })} size="920px" onClose={onClose}>
      <PersonFields field={form.field} />
      <Divider label={t('students.placement')} labelPosition="left" />
      <PlacementFields field={form.field} />
      <CustomInputs owners={['person', 'student']} form={form} />
    </FormDialog>
  );
}
