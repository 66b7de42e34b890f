import { column, optional, type Migration } from '#platform/database/schema.ts';
import { FEE_BOOK_ID } from './fee-book.ts';

const { id, ref, key, text, integer, money, flag } = column;

export const migrations: Migration[] = [
  {
    name: 'fees-1',
    async up(schema) {
      await schema.createTable('feeBook', { id, version: integer });
      await schema.db.insertInto('feeBook').values({ id: FEE_BOOK_ID, version: 1 }).execute();
      await schema.createTable('feeStructures', {
        id,
        version: integer,
        name: text(200),
        programmeId: optional(ref('programmes')),
        intakeId: optional(ref('intakes')),
        yearOfStudy: optional(integer),
        sponsorTypeId: optional(ref('sponsorTypes')),
        edition: integer,
        active: flag,
      });
      await schema.createTable(
        'feeLines',
        {
          structureId: ref('feeStructures'),
          edition: integer,
          position: integer,
          voteHeadId: ref('voteHeads'),
          amount: money,
          frequency: key(10),
        },
        { primaryKey: ['structureId', 'edition', 'position'] },
      );
      await schema.createTable(
        'keptTariffs',
        { structureId: ref('feeStructures'), intakeId: ref('intakes'), edition: integer },
        { primaryKey: ['structureId', 'intakeId'] },
      );
      await schema.createTable(
        'sponsorShares',
        {
          id,
          version: integer,
          sponsorId: ref('sponsors'),
          studentId: optional(ref('students')),
          percent: optional(integer),
          capAmount: optional(money),
          voteHeadId: optional(ref('voteHeads')),
          active: flag,
        },
        { indexes: [['studentId']] },
      );
      await schema.createTable(
        'termBills',
        {
          id,
          termId: ref('terms'),
          studentId: ref('students'),
          structureId: ref('feeStructures'),
          intakeId: optional(ref('intakes')),
          amount: money,
          standing: optional(flag),
        },
        {
          unique: [['studentId', 'termId', 'standing']],
          indexes: [['structureId', 'intakeId']],
        },
      );
      await schema.createTable(
        'termInvoices',
        {
          documentId: ref('payerDocuments'),
          billId: ref('termBills'),
          sponsorId: optional(ref('sponsors')),
        },
        { primaryKey: ['documentId'], indexes: [['billId']] },
      );
      await schema.createTable(
        'occasionalFees',
        {
          billId: ref('termBills'),
          voteHeadId: ref('voteHeads'),
          studentId: ref('students'),
          yearOfStudy: integer,
        },
        { primaryKey: ['billId', 'voteHeadId'], indexes: [['studentId']] },
      );
    },
  },
];
