import { column, optional, type Migration } from '#platform/database/schema.ts';

const { id, uuid, ref, key, text, integer, money, flag, day, instant } = column;

export const migrations: Migration[] = [
  {
    name: 'ledger-1',
    async up(schema) {
      await schema.createTable(
        'accounts',
        { id, version: integer, code: key(30), name: text(200), type: key(10), active: flag },
        { unique: [['code']] },
      );
      await schema.createTable(
        'accountRoles',
        { role: key(40), accountId: ref('accounts') },
        { primaryKey: ['role'] },
      );
      await schema.createTable(
        'periods',
        { id, version: integer, code: key(10), startsOn: day, endsOn: day, status: key(10) },
        { unique: [['code']], indexes: [['endsOn']] },
      );
      await schema.createTable(
        'journalEntries',
        {
          id,
          sealSeq: optional(integer),
          number: key(40),
          date: day,
          periodId: ref('periods'),
          narration: text(300),
          campusId: optional(ref('campuses')),
          sourceKind: key(40),
          sourceId: uuid,
          sourceNumber: key(60),
          reversesId: optional(uuid),
          postedBy: text(200),
          postedAt: instant,
        },
        {
          unique: [['number'], ['reversesId']],
          indexes: [['sealSeq'], ['sourceId'], ['date', 'number']],
        },
      );
      await schema.createTable(
        'journalLines',
        {
          entryId: ref('journalEntries'),
          position: integer,
          accountId: ref('accounts'),
          amount: money,
          memo: optional(text(300)),
          date: day,
          campusId: optional(uuid),
          unitId: optional(uuid),
          fundId: optional(uuid),
          projectId: optional(uuid),
        },
        { primaryKey: ['entryId', 'position'], indexes: [['accountId', 'date', 'amount']] },
      );
    },
  },
];
