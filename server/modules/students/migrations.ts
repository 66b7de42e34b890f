import { column, optional, type Migration } from '#platform/database/schema.ts';

const { id, ref, key, text, integer, flag, day } = column;

export const migrations: Migration[] = [
  {
    name: 'students-1',
    async up(schema) {
      const listed = { id, version: integer, code: key(30), name: text(200), active: flag };
      const byCode = { unique: [['code']] };
      await schema.createTable('programmes', { ...listed, years: optional(integer) }, byCode);
      await schema.createTable('terms', { ...listed, startsOn: day, endsOn: day }, byCode);
      await schema.createTable('intakes', { ...listed, startsOn: day }, byCode);
      await schema.createTable('sponsorTypes', listed, byCode);
      await schema.createTable(
        'sponsors',
        {
          ...listed,
          phone: optional(text(30)),
          email: optional(text(120)),
          address: optional(text(300)),
        },
        byCode,
      );
      await schema.createTable(
        'sponsorAccounts',
        { sponsorId: ref('sponsors'), payerId: ref('payerAccounts') },
        { primaryKey: ['sponsorId'] },
      );
      await schema.createTable(
        'students',
        {
          id,
          version: integer,
          number: key(40),
          personId: ref('people'),
          payerId: ref('payerAccounts'),
          campusId: ref('campuses'),
          programmeId: ref('programmes'),
          intakeId: optional(ref('intakes')),
          yearOfStudy: integer,
          sponsorTypeId: optional(ref('sponsorTypes')),
          sponsorId: optional(ref('sponsors')),
          status: key(20),
          admittedOn: day,
          leftOn: optional(day),
          reason: optional(text(200)),
        },
        { unique: [['number'], ['payerId']], indexes: [['personId'], ['programmeId']] },
      );
    },
  },
];
