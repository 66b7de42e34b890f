import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import {
  Kysely,
  SqliteAdapter,
  type CompiledQuery,
  type DatabaseConnection,
  type Driver,
  type QueryResult,
} from 'kysely';
import { refuse } from '#shared/refusal.ts';
import { camelCase, SqliteCompiler } from './compilers.ts';
import { dialectOf, noStreaming, propertyOf, type Connector } from './connector.ts';
import { toRows } from './rows.ts';
import type { Db } from './tables.ts';
import { assertTsql } from './tsql-guard.ts';

const MAX_CACHED_STATEMENTS = 500;
const MAX_LOCK_WAIT_MILLISECONDS = 60_000;

export function connectSqlite(file: string): Connector {
  const writer = openSqlite(file, 'write');
  const reader = openSqlite(file, 'read');
  return {
    writer,
    reader,
    async snapshot(run) {
      const own = openSqlite(file, 'read');
      try {
        return await own.transaction().execute(run);
      } finally {
        await own.destroy();
      }
    },
    isDeadlock: () => false,
    isDuplicate: (error) =>
      /^SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY)/.test(String(propertyOf(error, 'code'))),
    async close() {
      await reader.destroy();
      await writer.destroy();
    },
  };
}

function openSqlite(file: string, mode: 'read' | 'write'): Db {
  return new Kysely({
    dialect: dialectOf(sqliteDriver(file, mode), new SqliteAdapter(), () => new SqliteCompiler()),
  });
}

function sqliteDriver(file: string, mode: 'read' | 'write'): Driver {
  let sqlite: Sqlite.Database;
  let connection: DatabaseConnection;
  return {
    async init() {
      sqlite = new Sqlite(file);
      sqlite.pragma('journal_mode = wal');
      sqlite.pragma('synchronous = full');
      sqlite.pragma('foreign_keys = on');
      sqlite.pragma('cache_size = -65536');
      // The writer waits in `takeWriteLock`, where the thread stays free for other requests.
      sqlite.pragma(mode === 'read' ? 'query_only = on' : 'busy_timeout = 0');
      connection = connectionTo(sqlite);
    },
    acquireConnection: async () => connection,
    releaseConnection: async () => {},
    beginTransaction: async () =>
      mode === 'read' ? void sqlite.exec('begin') : takeWriteLock(sqlite),
    commitTransaction: async () => void sqlite.exec('commit'),
    async rollbackTransaction() {
      if (sqlite.inTransaction) sqlite.exec('rollback');
    },
    destroy: async () => void sqlite.close(),
  };
}

async function takeWriteLock(sqlite: Sqlite.Database): Promise<void> {
  const deadline = performance.now() + MAX_LOCK_WAIT_MILLISECONDS;
  for (;;) {
    try {
      sqlite.exec('begin immediate');
      return;
    } catch (error) {
      if (!String(propertyOf(error, 'code')).startsWith('SQLITE_BUSY')) throw error;
      if (performance.now() > deadline) throw refuse('database.busy');
      await sleep(2);
    }
  }
}

function connectionTo(sqlite: Sqlite.Database): DatabaseConnection {
  const guarded = process.env.DAFTARI_TSQL_GUARD === '1';
  const prepared = new Map<
    string,
    { statement: Sqlite.Statement<unknown[], unknown[]>; names: string[] }
  >();

  return {
    streamQuery: noStreaming,
    async executeQuery<Result>(query: CompiledQuery): Promise<QueryResult<Result>> {
      let entry = prepared.get(query.sql);
      if (!entry) {
        if (guarded) assertTsql(query);
        const statement = sqlite.prepare<unknown[], unknown[]>(query.sql);
        const names = statement.reader
          ? statement
              .raw()
              .safeIntegers()
              .columns()
              .map((column) => camelCase(column.name))
          : [];
        if (prepared.size >= MAX_CACHED_STATEMENTS) prepared.clear();
        entry = { statement, names };
        prepared.set(query.sql, entry);
      }
      // better-sqlite3 binds every number as a float, which would make sums and division inexact.
      const parameters = query.parameters.map((value) =>
        typeof value === 'number' ? BigInt(value) : value,
      );
      if (!entry.statement.reader)
        return { rows: [], numAffectedRows: BigInt(entry.statement.run(parameters).changes) };
      return {
        rows: toRows(
          entry.names,
          entry.statement.all(parameters),
          (value) => typeof value === 'bigint',
        ) as Result[],
      };
    },
  };
}
