import { column, optional, type Migration } from '#platform/database/schema.ts';

const { id, uuid, ref, key, text, integer, flag, day } = column;

export const migrations: Migration[] = [
  {
    name: 'people-1',
    async up(schema) {
      await schema.createTable('people', {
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
      });
      await schema.createTable(
        'personKeys',
        {
          personId: ref('people'),
          nationalId: optional(key(40)),
          name: key(200),
          birthDate: optional(day),
          phone: optional(key(10)),
        },
        { primaryKey: ['personId'], unique: [['nationalId']], indexes: [['name']] },
      );
      await schema.createTable(
        'guardians',
        {
          id,
          version: integer,
          personId: ref('people'),
          name: text(200),
          relationship: optional(text(40)),
          phone: optional(key(30)),
          email: optional(text(120)),
          active: flag,
        },
        { indexes: [['personId']] },
      );
      await schema.createTable(
        'cards',
        {
          id,
          version: integer,
          personId: ref('people'),
          holderId: uuid,
          kind: key(10),
          serial: key(40),
          issuedOn: day,
          blockedOn: optional(day),
          reason: optional(text(200)),
        },
        { unique: [['serial']], indexes: [['personId'], ['holderId']] },
      );
    },
  },
];
