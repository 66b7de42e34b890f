import type { Instant } from '#shared/dates.ts';
import type { ReleaseSystem } from '#shared/release.ts';
import { column, type Migration } from '../database/schema.ts';

declare module '../database/tables.ts' {
  interface Tables {
    /** A published installer of the client. The file is under `releases/` in the data folder. */
    releases: {
      id: string;
      fileName: string;
      targetSystem: ReleaseSystem;
      clientVersion: string;
      size: number;
      sha512: string;
      signature: string;
      publishedAt: Instant;
      publishedBy: string;
    };
  }
}

export const migrations: Migration[] = [
  {
    name: 'releases-1',
    up: (schema) =>
      schema.createTable(
        'releases',
        {
          id: column.id,
          fileName: column.key(100),
          targetSystem: column.key(10),
          clientVersion: column.key(40),
          size: column.integer,
          sha512: column.text(88),
          signature: column.text(100),
          publishedAt: column.instant,
          publishedBy: column.text(200),
        },
        { unique: [['fileName']] },
      ),
  },
];
