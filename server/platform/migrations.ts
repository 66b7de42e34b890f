import { column, optional, type Migration } from './database/schema.ts';

const { id, uuid, ref, key, text, longText, integer, flag, day, instant, bytes } = column;

export const migrations: Migration[] = [
  {
    name: 'platform-1-access',
    async up(schema) {
      await schema.createTable(
        'settings',
        { name: key(60), value: longText, version: integer },
        { primaryKey: ['name'] },
      );
      await schema.createTable(
        'campuses',
        {
          id,
          version: integer,
          code: key(30),
          name: text(200),
          address: optional(text(300)),
          active: flag,
        },
        { unique: [['code']] },
      );
      await schema.createTable(
        'users',
        {
          id,
          version: integer,
          login: key(60),
          name: text(200),
          passwordHash: text(200),
          active: flag,
          createdAt: instant,
        },
        { unique: [['login']] },
      );
      await schema.createTable(
        'roles',
        { id, version: integer, code: key(30), name: text(200) },
        { unique: [['code']] },
      );
      await schema.createTable(
        'rolePermissions',
        { roleId: ref('roles'), permission: key(60) },
        { primaryKey: ['roleId', 'permission'] },
      );
      await schema.createTable(
        'offeredPermissions',
        { permission: key(60) },
        { primaryKey: ['permission'] },
      );
      await schema.createTable(
        'userRoles',
        { id, userId: ref('users'), roleId: ref('roles'), campusId: optional(ref('campuses')) },
        { indexes: [['userId']] },
      );
      await schema.createTable(
        'sessions',
        { tokenHash: key(43), userId: ref('users'), expiresAt: instant },
        { primaryKey: ['tokenHash'], indexes: [['userId']] },
      );
      await schema.createTable(
        'workstations',
        {
          id,
          version: integer,
          code: key(8),
          name: text(200),
          campusId: ref('campuses'),
          publicKey: text(43),
          enrolledAt: instant,
        },
        { unique: [['code']] },
      );
      await schema.createTable(
        'enrolmentCodes',
        {
          id,
          codeHash: key(43),
          workstationCode: key(8),
          name: text(200),
          campusId: ref('campuses'),
          expiresAt: instant,
          workstationId: optional(uuid),
        },
        { unique: [['codeHash']] },
      );
    },
  },
  {
    name: 'platform-2-proof',
    async up(schema) {
      await schema.createTable(
        'auditEvents',
        {
          id,
          sealSeq: optional(integer),
          at: instant,
          day,
          userId: optional(uuid),
          userName: text(200),
          place: text(60),
          kind: key(40),
          recordId: key(60),
          label: text(200),
          action: key(40),
          oldValues: optional(longText),
          newValues: optional(longText),
        },
        { indexes: [['sealSeq'], ['recordId'], ['day']] },
      );
      await schema.createTable(
        'seals',
        {
          chain: key(40),
          seq: integer,
          format: integer,
          members: longText,
          previousHash: text(43),
          signature: text(86),
          sealedAt: instant,
        },
        { primaryKey: ['chain', 'seq'] },
      );
      await schema.createTable(
        'numberPatterns',
        { series: key(40), pattern: text(60) },
        { primaryKey: ['series'] },
      );
      await schema.createTable(
        'numberCounters',
        { id, series: key(40), name: key(200), template: text(200), lastSeq: integer },
        { unique: [['series', 'name']] },
      );
      await schema.createTable(
        'numberRuns',
        { counterId: ref('numberCounters'), firstSeq: integer, template: text(200) },
        { primaryKey: ['counterId', 'firstSeq'] },
      );
    },
  },
  {
    name: 'platform-3-kits',
    async up(schema) {
      await schema.createTable(
        'files',
        {
          id,
          name: text(200),
          type: text(100),
          size: integer,
          hash: text(43),
          content: bytes,
          storedAt: instant,
          storedBy: optional(uuid),
          expiresAt: optional(instant),
        },
        { indexes: [['expiresAt']] },
      );
      await schema.createTable(
        'attachments',
        {
          id,
          ownerKind: key(40),
          ownerId: uuid,
          fileId: ref('files'),
          attachedBy: text(200),
          removed: flag,
        },
        { indexes: [['ownerId']] },
      );
      await schema.createTable('jobs', {
        id,
        task: key(60),
        userId: optional(uuid),
        status: key(12),
        done: integer,
        total: integer,
        outcome: optional(longText),
        startedAt: instant,
        updatedAt: instant,
      });
      await schema.createTable(
        'answeredRequests',
        { hash: key(43), answer: longText, answeredAt: instant },
        { primaryKey: ['hash'], indexes: [['answeredAt']] },
      );
      await schema.createTable(
        'searchWords',
        { kind: key(20), word: key(40), recordId: uuid },
        {
          indexes: [
            ['kind', 'word', 'recordId'],
            ['recordId', 'kind', 'word'],
          ],
        },
      );
    },
  },
];
