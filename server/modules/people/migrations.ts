import { column, optional, type Migration } from '#platform/database/schema.ts';

const { id, ref, key, text, integer, day } = column;

export const migrations: Migration[] = [
  {
    name: 'people-1',
    async up(schema) {
      await schema.createTable(
        'people',
        {
          id,
          version: integer,
          name: text(200),
          birthDate: optional(day),
          gender: optional(key(10)),
          phone: optional(key(30)),
          email: optional(text(120)),
          nationalId: optional(key(30)),
          address: optional(text(300)),
          photoFileId: optional(ref('files')),
        },
        { indexes: [['nationalId']] },
      );
    },
  },
];
