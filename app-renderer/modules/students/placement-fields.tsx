import { Box, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { IntegerField } from '#kit/inputs.tsx';
import { Picker } from '#kit/picker.tsx';
import { required, type Form } from '#kit/use-form.ts';
import { t } from '#shared/texts/index.ts';

export interface PlacementValues {
  programmeId: string | null;
  intakeId: string | null;
  campusId: string | null;
  yearOfStudy: number | null;
  sponsorTypeId: string | null;
  sponsorId: string | null;
}

/** The placement among a form's other values, or the refusal of what it lacks. */
export function placementIn(
  values: PlacementValues,
): PlacementValues & { programmeId: string; yearOfStudy: number } {
  const { intakeId, sponsorTypeId, sponsorId } = values;
  return {
    programmeId: required(values.programmeId, 'programmeId'),
    campusId: required(values.campusId, 'campusId'),
    yearOfStudy: required(values.yearOfStudy, 'yearOfStudy'),
    intakeId,
    sponsorTypeId,
    sponsorId,
  };
}

/** `children` takes the last place of the grid. */
export function PlacementFields({
  field,
  children,
}: Pick<Form<PlacementValues>, 'field'> & { children?: ReactNode }): ReactNode {
  return (
    <SimpleGrid cols={4} spacing="sm" verticalSpacing={6}>
      <Box style={{ gridColumn: 'span 2' }}>
        <Picker
          lookup="programmes"
          label={t('record.programme')}
          withAsterisk
          {...field('programmeId')}
        />
      </Box>
      <Picker lookup="intakes" label={t('record.intake')} {...field('intakeId')} />
      <Picker lookup="campuses" label={t('record.campus')} {...field('campusId')} />
      <IntegerField label={t('field.year-of-study')} {...field('yearOfStudy')} />
      <Picker lookup="sponsor-types" label={t('record.sponsor-type')} {...field('sponsorTypeId')} />
      <Picker lookup="sponsors" label={t('record.sponsor')} {...field('sponsorId')} />
      {children}
    </SimpleGrid>
  );
}
