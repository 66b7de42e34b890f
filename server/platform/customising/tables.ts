import { column, optional, type Migration } from '../database/schema.ts';
import type { Flag } from '../database/tables.ts';
import type { Editable } from '../tables.ts';

export const FIELD_TYPES = ['text', 'choice', 'day', 'integer', 'money', 'flag'] as const;

declare module '../database/tables.ts' {
  interface Tables {
    customFields: Editable & {
      code: string;
      name: string;
      /** The kind of record that has it. */
      owner: string;
      type: (typeof FIELD_TYPES)[number];
      /** One on each line. */
      choices: string | null;
      required: Flag;
      position: number | null;
      active: Flag;
    };
    /** A blank has no row. Numbers have a column of their own, so that they sort and filter as numbers. */
    customValues: {
      recordId: string;
      fieldId: string;
      textValue: string | null;
      numberValue: number | null;
    };
  }
}

const { id, uuid, ref, key, text, longText, integer, flag } = column;

export const migrations: Migration[] = [
  {
    name: 'customising-1-fields',
    async up(schema) {
      await schema.createTable(
        'customFields',
        {
          id,
          version: integer,
          code: key(30),
          name: text(60),
          owner: key(20),
          type: key(10),
          choices: optional(longText),
          required: flag,
          position: optional(integer),
          active: flag,
        },
        { unique: [['code']] },
      );
      await schema.createTable(
        'customValues',
        {
          recordId: uuid,
          fieldId: ref('customFields'),
          textValue: optional(text(200)),
          numberValue: optional(integer),
        },
        { primaryKey: ['recordId', 'fieldId'] },
      );
    },
  },
];
