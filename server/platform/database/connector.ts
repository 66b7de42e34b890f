import type { Dialect, DialectAdapter, Driver, QueryCompiler } from 'kysely';
import type { Db } from './tables.ts';

/** What differs between the engines. */
export interface Connector {
  /** For single statements outside a transaction. */
  reader: Db;
  writer: Db;
  /** Runs reads that all see one moment's data, and hold up no writer. */
  snapshot<Result>(run: (db: Db) => Promise<Result>): Promise<Result>;
  isDeadlock(error: unknown): boolean;
  isDuplicate(error: unknown): boolean;
  close(): Promise<void>;
}

export function dialectOf(
  driver: Driver,
  adapter: DialectAdapter,
  compiler: () => QueryCompiler,
): Dialect {
  return {
    createDriver: () => driver,
    createAdapter: () => adapter,
    createQueryCompiler: compiler,
    createIntrospector: () => {
      throw new Error('Introspection differs between engines, and is not offered');
    },
  };
}

export function propertyOf(error: unknown, name: string): unknown {
  return error instanceof Error ? Reflect.get(error, name) : undefined;
}
