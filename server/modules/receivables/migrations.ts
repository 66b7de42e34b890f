import { column, optional, type Migration } from '#platform/database/schema.ts';

const { id, uuid, ref, key, text, longText, integer, money, flag, day, instant } = column;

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
  {
    name: 'receivables-2',
    async up(schema) {
      const documentId = ref('payerDocuments');
      const payerId = ref('payerAccounts');
      const byNumberAndPayer = { unique: [['number']], indexes: [['payerId']] };
      await schema.createIndex('payerDocuments', ['payerId', 'unapplied']);
      await schema.createTable(
        'invoiceReversals',
        { documentId, reason: text(200) },
        { primaryKey: ['documentId'] },
      );
      await schema.createTable(
        'depositReleases',
        { documentId, payerId, voteHeadId: ref('voteHeads'), amount: money },
        { primaryKey: ['documentId'], indexes: [['payerId']] },
      );
      await schema.createTable(
        'instalmentPlans',
        {
          id,
          version: integer,
          payerId,
          throughSeq: integer,
          amount: money,
          agreedOn: day,
          agreedBy: text(200),
          note: optional(text(200)),
          standing: optional(flag),
        },
        { unique: [['payerId', 'standing']] },
      );
      await schema.createTable(
        'instalments',
        { id, planId: ref('instalmentPlans'), dueOn: day, amount: money },
        { indexes: [['planId']] },
      );
      await schema.createTable(
        'lateFeeRules',
        {
          id,
          version: integer,
          code: key(30),
          name: text(200),
          startsOn: day,
          payerKind: optional(key(20)),
          graceDays: integer,
          amount: optional(money),
          percent: optional(integer),
          capAmount: optional(money),
          repeatDays: optional(integer),
          voteHeadId: ref('voteHeads'),
          active: flag,
        },
        { unique: [['code']] },
      );
      await schema.createTable(
        'lateFees',
        { subjectId: uuid, dueOn: day, round: integer, payerId, documentId },
        { primaryKey: ['subjectId', 'dueOn', 'round'], indexes: [['payerId']] },
      );
      await schema.createTable(
        'challans',
        {
          id,
          version: integer,
          number: key(60),
          payerId,
          amount: money,
          issuedOn: day,
          issuedBy: text(200),
          dueOn: day,
          active: flag,
        },
        byNumberAndPayer,
      );
      await schema.createTable(
        'challanLines',
        { challanId: ref('challans'), position: integer, description: text(200), amount: money },
        { primaryKey: ['challanId', 'position'] },
      );
      await schema.createTable(
        'demandLetters',
        {
          id,
          number: key(60),
          runId: uuid,
          payerId,
          date: day,
          dueOn: day,
          overdue: money,
          balance: money,
          wording: longText,
          issuedBy: text(200),
        },
        byNumberAndPayer,
      );
      await schema.createIndex('demandLetters', ['runId']);
    },
  },
];
