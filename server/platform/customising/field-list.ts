import { refuse } from '#shared/refusal.ts';
import { keyOf } from '#shared/search-words.ts';
import { textsUnder } from '#shared/texts/index.ts';
import { assertEveryCampus } from '../access/scope.ts';
import { defineList } from '../lists/list.ts';
import { choicesIn, MAX_TEXT_LENGTH } from './custom-fields.ts';
import { FIELD_TYPES } from './tables.ts';

const MAX_FIELDS_IN_USE = 20;

export const customFieldList = defineList({
  name: 'custom-fields',
  kind: 'custom-field',
  title: 'customising.fields',
  description: 'customising.fields-about',
  table: 'customFields',
  permission: 'settings.manage',
  fields: {
    name: { type: 'text', label: 'customising.label', maxLength: 60, required: true },
    code: {
      type: 'code',
      label: 'field.code',
      hint: 'customising.code-hint',
      maxLength: 30,
      required: true,
    },
    owner: {
      type: 'choice',
      label: 'field.owner',
      choices: textsUnder('field-owner.').map(([kind]) => kind),
      labelPrefix: 'field-owner.',
      required: true,
    },
    type: {
      type: 'choice',
      label: 'field.type',
      choices: FIELD_TYPES,
      labelPrefix: 'field-type.',
      default: 'text',
    },
    choices: {
      type: 'text',
      label: 'field.choices',
      hint: 'customising.choices-hint',
      maxLength: 4000,
      multiline: true,
    },
    position: { type: 'integer', label: 'customising.position', min: 1, max: 999 },
    required: { type: 'flag', label: 'customising.required' },
    active: { type: 'flag', label: 'field.active', default: true },
  },
  async validate(work, values, before) {
    assertEveryCampus(work);
    if (!/^[A-Z][A-Z0-9]*(_[A-Z0-9]+)*$/.test(values.code))
      throw refuse('customising.code-characters', {}, 'code');
    const choices = choicesIn(values.choices);
    if ((values.type === 'choice') !== choices.length > 0)
      throw refuse('customising.choices-needed', {}, 'choices');
    if (choices.some((choice) => choice.length > MAX_TEXT_LENGTH))
      throw refuse('input.too-long', { most: MAX_TEXT_LENGTH }, 'choices');
    if (values.required && values.type === 'flag')
      throw refuse('customising.flag-required', {}, 'required');

    const others = (
      await work.db
        .selectFrom('customFields')
        .select(['id', 'name', 'owner'])
        .where('active', '=', 1)
        .execute()
    ).filter(({ id }) => id !== before?.id);
    // A file's header must name one field.
    if (values.active && others.some(({ name }) => keyOf(name) === keyOf(values.name)))
      throw refuse('record.duplicate', { value: values.name }, 'name');
    if (
      values.active &&
      others.filter(({ owner }) => owner === values.owner).length >= MAX_FIELDS_IN_USE
    )
      throw refuse('customising.too-many', { most: MAX_FIELDS_IN_USE }, 'owner');

    const changed = (['owner', 'type'] as const).find(
      (key) => before && before[key] !== values[key],
    );
    if (!before || !changed) return;
    const filled = await work.db
      .selectFrom('customValues')
      .select('recordId')
      .where('fieldId', '=', before.id)
      .limit(1)
      .executeTakeFirst();
    if (filled) throw refuse('customising.filled-in', {}, changed);
  },
});
