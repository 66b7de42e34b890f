import { column, optional, type Migration } from '#platform/database/schema.ts';

const { id, uuid, ref, key, text, integer, money, flag, day, instant } = column;

export const migrations: Migration[] = [
  {
    name: 'receivables-1',
    async up(schema) {
      await schema.createTable(
        'voteHeads',
        {
          id,
          version: integer,
          code: key(30),
          name: text(200),
          priority: integer,
          accountId: ref('accounts'),
          refundable: flag,
          soldAtTill: flag,
          price: optional(money),
          active: flag,
        },
        { unique: [['code']] },
      );
      await schema.createTable(
        'payerAccounts',
        {
          id,
          number: key(40),
          name: text(200),
          kind: key(20),
          detail: optional(text(300)),
          ownerId: optional(uuid),
          campusId: optional(ref('campuses')),
          balance: money,
          lastDocumentSeq: integer,
          changeSeq: optional(integer),
        },
        { unique: [['number']], indexes: [['changeSeq', 'id']] },
      );
      await schema.createTable(
        'payerKeys',
        {
          scan: key(40),
          payerId: ref('payerAccounts'),
          kind: key(20),
          label: text(200),
          amount: optional(money),
          blocked: flag,
        },
        { primaryKey: ['scan'], indexes: [['payerId']] },
      );
      await schema.createTable(
        'payerDocuments',
        {
          id,
          sealSeq: optional(integer),
          payerId: ref('payerAccounts'),
          seq: integer,
          kind: key(20),
          number: key(60),
          date: day,
          narration: text(300),
          amount: money,
          unapplied: money,
          sourceKind: key(40),
          sourceId: uuid,
          againstId: optional(uuid),
          entryId: ref('journalEntries'),
          postedBy: text(200),
          postedAt: instant,
        },
        { unique: [['payerId', 'seq']], indexes: [['sealSeq'], ['number']] },
      );
      await schema.createTable(
        'charges',
        {
          id,
          documentId: ref('payerDocuments'),
          position: integer,
          payerId: ref('payerAccounts'),
          voteHeadId: ref('voteHeads'),
          description: text(200),
          dueOn: day,
          amount: money,
          open: money,
        },
        { indexes: [['documentId'], ['payerId', 'open']] },
      );
      await schema.createTable(
        'allocations',
        {
          id,
          creditId: ref('payerDocuments'),
          chargeId: optional(ref('charges')),
          withdrawalId: optional(uuid),
          amount: money,
          date: day,
        },
        { indexes: [['creditId'], ['chargeId']] },
      );
      await schema.createTable(
        'changeStamps',
        { seq: integer, token: uuid },
        { primaryKey: ['seq'] },
      );
    },
  },
];
