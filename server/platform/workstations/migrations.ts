import type { Instant } from '#shared/dates.ts';
import { column, type Migration } from '../database/schema.ts';
import type { Flag } from '../database/tables.ts';

declare module '../database/tables.ts' {
  interface Tables {
    /** A revocation is for good. Its id is the workstation's. */
    revocations: {
      id: string;
      revokedAt: Instant;
      reason: string;
      /** Whatever it still delivers is held, whatever time the document claims. */
      holdAll: Flag;
    };
    /** The release that a workstation ran at its last contact. Its id is the workstation's. */
    workstationReleases: { id: string; clientVersion: string; updateTrouble: string | null };
  }
}

export const migrations: Migration[] = [
  {
    name: 'workstations-1-standing',
    async up(schema) {
      const id = { ...column.id, references: 'workstations' };
      await schema.createTable('revocations', {
        id,
        revokedAt: column.instant,
        reason: column.text(200),
        holdAll: column.flag,
      });
      await schema.createTable('workstationReleases', { id, clientVersion: column.key(40) });
    },
  },
  {
    name: 'workstations-2-update-trouble',
    up: (schema) =>
      schema.addOptionalColumn('workstationReleases', 'updateTrouble', column.text(200)),
  },
];
