import type { Kysely } from 'kysely';

/**
 * Every table. Each part of the server adds its own by declaration merging. Names are camelCase
 * in code and snake_case in the database.
 */
export interface Tables {
  migrations: { name: string; appliedAt: string };
}

export type Db = Kysely<Tables>;
export type Engine = 'sqlite' | 'postgres' | 'mssql';

/** SQL Server has no boolean values, so a flag is 0 or 1 everywhere. */
export type Flag = 0 | 1;

export function flag(value: boolean): Flag {
  return value ? 1 : 0;
}
