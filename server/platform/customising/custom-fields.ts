import type { Field, Fields } from '#shared/fields.ts';
import { literal, type TextKey } from '#shared/texts/index.ts';
import { camelCase } from '../database/compilers.ts';
import type { RowOf } from '../records.ts';
import type { Work } from '../work.ts';

/** A kind of record takes an institution's own fields once `field-owner.<kind>` has a text. */
export type FieldOwner = OwnerIn<TextKey>;
type OwnerIn<Key> = Key extends `field-owner.${infer Kind}` ? Kind : never;

export const MAX_TEXT_LENGTH = 200;

export interface CustomField {
  id: string;
  owner: string;
  /** `customHomeCounty` for the code HOME_COUNTY, which is `custom_home_county` in files. */
  key: string;
  field: Field & { type: RowOf<'customFields'>['type'] };
}

/** The fields in use on these kinds of record, in the order in which they are shown. */
export async function customFieldsOf(
  work: Work,
  owners: readonly string[],
): Promise<CustomField[]> {
  const rows = await work.db
    .selectFrom('customFields')
    .selectAll()
    .where('active', '=', 1)
    .orderBy('code')
    .execute();
  const placeOf = ({ position }: RowOf<'customFields'>): number =>
    position ?? Number.MAX_SAFE_INTEGER;
  return rows
    .filter(({ owner }) => owners.includes(owner))
    .toSorted((first, second) => placeOf(first) - placeOf(second))
    .map((row) => ({
      id: row.id,
      owner: row.owner,
      key: camelCase(`custom_${row.code.toLowerCase()}`),
      field: declared(row),
    }));
}

export function asFields(custom: readonly CustomField[]): Fields {
  return Object.fromEntries(custom.map(({ key, field }) => [key, field]));
}

export function choicesIn(written: string | null): string[] {
  return [...new Set((written ?? '').split('\n').map((line) => line.trim()))].filter(Boolean);
}

export function valueColumnOf({ field }: CustomField): 'textValue' | 'numberValue' {
  return field.type === 'text' || field.type === 'choice' || field.type === 'day'
    ? 'textValue'
    : 'numberValue';
}

function declared({
  code,
  name,
  type,
  choices,
  required,
}: RowOf<'customFields'>): CustomField['field'] {
  const base = { label: literal(name), required: required === 1, aliases: [code] };
  if (type === 'text') return { ...base, type, maxLength: MAX_TEXT_LENGTH };
  // No text has a key under this prefix, so each choice is shown as it was written.
  if (type === 'choice')
    return { ...base, type, choices: choicesIn(choices), labelPrefix: 'custom-choice.' };
  return { ...base, type };
}
