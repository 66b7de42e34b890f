import { Divider, SimpleGrid } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Fields } from '#shared/fields.ts';
import { formatCell } from '#shared/report-columns.ts';
import { t } from '#shared/texts/index.ts';
import { api } from './api.ts';
import { DeclaredField, type FieldValues } from './declared-field.tsx';
import type { Fact } from './record/record-page.tsx';
import { useFormats } from './session.ts';
import type { Form } from './use-form.ts';

/** The fields that the institution has added to these kinds of record. */
export function useCustomFields(owners: string[]): Fields {
  return useQuery(api.customising.fields.queryOptions({ owners })).data ?? {};
}

/** Their inputs, for a form that keeps the values under `custom`. */
export function CustomInputs({
  owners,
  form,
}: {
  owners: string[];
  form: Pick<Form<{ custom: FieldValues }>, 'values' | 'set' | 'errorAt'>;
}): ReactNode {
  const fields = Object.entries(useCustomFields(owners));
  const { custom } = form.values;
  if (fields.length === 0) return null;
  return (
    <>
      <Divider label={t('customising.more-details')} labelPosition="left" />
      <SimpleGrid cols={4} spacing="sm" verticalSpacing={6}>
        {fields.map(([key, field]) => {
          const value = custom[key];
          // A choice that has since been withdrawn is still this record's.
          const withdrawn =
            field.type === 'choice' && typeof value === 'string' && !field.choices.includes(value);
          return (
            <div key={key} style={field.type === 'flag' ? { paddingTop: 30 } : undefined}>
              <DeclaredField
                field={withdrawn ? { ...field, choices: [...field.choices, value] } : field}
                value={value}
                error={form.errorAt(`custom.${key}`)}
                onChange={(next) => form.set({ custom: { ...custom, [key]: next } })}
              />
            </div>
          );
        })}
      </SimpleGrid>
    </>
  );
}

export function useCustomFacts(owners: string[], values: FieldValues): Fact[] {
  const formats = useFormats();
  return Object.entries(useCustomFields(owners)).map(([key, { label, type }]) => {
    const value = values[key];
    const column = {
      label,
      type: type === 'code' || type === 'pick' || type === 'choice' ? 'text' : type,
    } as const;
    return [
      t(label),
      formatCell(column, typeof value === 'boolean' ? Number(value) : value, formats),
    ];
  });
}
