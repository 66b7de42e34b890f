import { z } from 'zod';
import { schemaOf, type FieldValue } from '#shared/fields.ts';
import { formatCell } from '#shared/report-columns.ts';
import { refuse } from '#shared/refusal.ts';
import { audit, type Subject } from '../audit/audit.ts';
import { insertRows } from '../database/queries.ts';
import type { Work } from '../work.ts';
import { asFields, valueColumnOf, type CustomField, type FieldOwner } from './custom-fields.ts';

export type CustomValues = Record<string, FieldValue>;

/** For a procedure's `custom` argument. `saveCustomValues` checks it against the fields. */
export const customValuesSchema = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.boolean(), z.null()]),
);

/** The values of records that are shown together, such as a student and her person. */
export async function customValuesOf(
  work: Work,
  custom: readonly CustomField[],
  recordIds: string[],
): Promise<CustomValues> {
  const rows =
    custom.length > 0
      ? await work.db
          .selectFrom('customValues')
          .selectAll()
          .where('recordId', 'in', recordIds)
          .execute()
      : [];
  return Object.fromEntries(
    custom.map((one) => {
      const value = rows.find(({ fieldId }) => fieldId === one.id)?.[valueColumnOf(one)] ?? null;
      return [one.key, one.field.type === 'flag' ? value === 1 : value];
    }),
  );
}

/** Refuses a value that no field would keep, such as one from a form opened before a field was retired. */
export function assertKnownKeys(custom: readonly CustomField[], given: CustomValues): void {
  const unknown = Object.keys(given).find(
    (name) => given[name] !== null && !custom.some(({ key }) => key === name),
  );
  if (unknown) throw refuse('customising.unknown-field', { key: unknown }, `custom.${unknown}`);
}

/**
 * Saves and audits those of the values that belong to this record. A new record needs every
 * required field. On any other, a value that is absent or unchanged is left alone, so a new rule
 * or a withdrawn choice never blocks an unrelated correction. Returns whether anything changed: an edit must
 * then call `raiseVersion`.
 */
export async function saveCustomValues(
  work: Work,
  custom: readonly CustomField[],
  { isNew, ...record }: Subject & { kind: FieldOwner; id: string; isNew: boolean },
  given: CustomValues,
): Promise<boolean> {
  const own = custom.filter(({ owner }) => owner === record.kind);
  const before = isNew ? {} : await customValuesOf(work, own, [record.id]);
  const touched = own.filter(
    ({ key }) => isNew || (given[key] !== undefined && given[key] !== before[key]),
  );
  if (touched.length === 0) return false;
  const after: CustomValues = z
    .object({ custom: schemaOf(asFields(touched)) })
    .parse({ custom: given }).custom;

  const isBlank = (value: FieldValue | undefined): boolean =>
    value === undefined || value === null || value === false;
  const changed = touched.filter(
    ({ key }) => after[key] !== before[key] && !(isBlank(after[key]) && isBlank(before[key])),
  );
  if (changed.length === 0) return false;
  if (!isNew)
    await work.db
      .deleteFrom('customValues')
      .where('recordId', '=', record.id)
      .where(
        'fieldId',
        'in',
        changed.map(({ id }) => id),
      )
      .execute();
  await insertRows(
    work.db,
    'customValues',
    changed
      .filter(({ key }) => !isBlank(after[key]))
      .map(({ id, key }) => {
        const value = after[key];
        const [textValue, numberValue] =
          typeof value === 'string' ? [value, null] : [null, Number(value)];
        return { recordId: record.id, fieldId: id, textValue, numberValue };
      }),
  );

  // In words, under the label of the day, so that the trail still reads after a field is renamed.
  const inWords = (values: CustomValues): object =>
    Object.fromEntries(
      changed.map(({ key, field }) => {
        const value = values[key];
        return [
          field.label,
          formatCell(field, typeof value === 'boolean' ? Number(value) : value, work.formats),
        ];
      }),
    );
  await audit(work, {
    ...record,
    action: 'changed',
    before: inWords(before),
    after: inWords(after),
  });
  return true;
}
