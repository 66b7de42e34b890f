import { Box, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Inputs } from '#kit/api.ts';
import { ChoiceField, DayField, TextField } from '#kit/inputs.tsx';
import type { Form } from '#kit/use-form.ts';
import type { Day } from '#shared/dates.ts';
import { t } from '#shared/texts/index.ts';

type Gender = NonNullable<Inputs['students']['admit']['person']['gender']>;

const GENDERS: Gender[] = ['female', 'male', 'other'];

export interface PersonValues {
  name: string;
  birthDate: Day | null;
  gender: Gender | null;
  nationalId: string | null;
  phone: string | null;
  email: string | null;
  address: string | null;
}

export const NOBODY: PersonValues = {
  name: '',
  birthDate: null,
  gender: null,
  nationalId: null,
  phone: null,
  email: null,
  address: null,
};

/** The person among a form's other values. */
export function personIn(values: PersonValues): PersonValues {
  const { name, birthDate, gender, nationalId, phone, email, address } = values;
  return { name, birthDate, gender, nationalId, phone, email, address };
}

export function PersonFields({ field }: Pick<Form<PersonValues>, 'field'>): ReactNode {
  return (
    <SimpleGrid cols={4} spacing="sm" verticalSpacing={6}>
      <Box style={{ gridColumn: 'span 2' }}>
        <TextField
          label={t('people.full-name')}
          withAsterisk
          autoFocus
          data-autofocus
          {...field('name')}
        />
      </Box>
      <DayField label={t('field.birth-date')} {...field('birthDate')} />
      <ChoiceField
        label={t('field.gender')}
        choices={GENDERS}
        labelPrefix="gender."
        blank=""
        {...field('gender')}
      />
      <TextField label={t('field.national-id')} {...field('nationalId')} />
      <TextField label={t('field.phone')} {...field('phone')} />
      <TextField label={t('field.email')} {...field('email')} />
      <TextField label={t('field.address')} {...field('address')} />
    </SimpleGrid>
  );
}
