import { column, optional, type Migration } from '../database/schema.ts';

const { id, uuid, ref, key, text, longText, integer, flag, day, instant } = column;

export const migrations: Migration[] = [
  {
    name: 'access-1-sign-in',
    async up(schema) {
      const ofUsers = {
        mustChange: flag,
        passwordSetAt: instant,
        failures: integer,
        lockedAt: instant,
        lastSignInAt: instant,
        quietSince: instant,
        factorSecret: text(200),
        offeredSecret: text(200),
        factorStep: integer,
        fromDirectory: flag,
        directoryId: key(64),
      };
      for (const [name, definition] of Object.entries(ofUsers))
        await schema.addOptionalColumn('users', name, definition);
      await schema.addOptionalColumn('roles', 'needsSecondFactor', flag);
      await schema.addOptionalColumn('sessions', 'touchedAt', instant);
      await schema.createTable(
        'formerPasswords',
        { id, userId: ref('users'), passwordHash: text(200), seq: integer },
        { indexes: [['userId']] },
      );
      await schema.createTable(
        'recoveryCodes',
        { userId: ref('users'), codeHash: key(43) },
        { primaryKey: ['userId', 'codeHash'] },
      );
      await schema.createTable('directoryGroups', {
        id,
        groupDn: text(500),
        roleId: ref('roles'),
        campusId: optional(ref('campuses')),
      });
    },
  },
  {
    name: 'access-2-limits',
    async up(schema) {
      await schema.createTable(
        'dutyRules',
        { id, held: key(60), denied: key(60), reason: optional(text(200)) },
        { unique: [['denied', 'held']] },
      );
      await schema.createTable(
        'permissionPlaces',
        { permission: key(60), workstationId: uuid },
        { primaryKey: ['permission', 'workstationId'] },
      );
      await schema.createTable(
        'apiTokens',
        {
          id,
          name: text(60),
          userId: ref('users'),
          tokenHash: key(43),
          permissions: longText,
          createdAt: instant,
          expiresOn: optional(day),
          revokedAt: optional(instant),
          lastUsedOn: optional(day),
        },
        { unique: [['tokenHash']] },
      );
    },
  },
];
