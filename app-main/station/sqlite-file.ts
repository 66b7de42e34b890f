import Sqlite from 'better-sqlite3';
import { refuse } from '#shared/refusal.ts';

export interface SqliteFile {
  get<Row>(sql: string, ...parameters: unknown[]): Row | undefined;
  all<Row>(sql: string, ...parameters: unknown[]): Row[];
  run(sql: string, ...parameters: unknown[]): void;
  transaction<Result>(run: () => Result): Result;
  close(): void;
}

/**
 * Opens one of the station's files, for this process alone, and applies the migrations that it
 * lacks. In a durable file a commit is on the disk before it returns.
 */
export function openSqliteFile(
  file: string,
  migrations: readonly string[],
  durability: 'durable' | 'rebuildable',
): SqliteFile {
  const sqlite = new Sqlite(file, { timeout: 2000 });
  try {
    sqlite.pragma('locking_mode = exclusive');
    sqlite.pragma('journal_mode = wal');
    sqlite.pragma(`synchronous = ${durability === 'durable' ? 'full' : 'normal'}`);
    sqlite
      .transaction(() => {
        const applied = Number(sqlite.pragma('user_version', { simple: true }));
        if (applied > migrations.length) throw refuse('station.newer-file', { file });
        for (const migration of migrations.slice(applied)) sqlite.exec(migration);
        sqlite.pragma(`user_version = ${migrations.length}`);
      })
      .immediate();
  } catch (error) {
    sqlite.close();
    throw error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY'
      ? refuse('station.already-running', { file })
      : error;
  }

  const atomically = sqlite.transaction((run: () => unknown) => run());
  const statements = new Map<string, Sqlite.Statement>();
  function prepared(sql: string): Sqlite.Statement {
    const statement = statements.get(sql) ?? sqlite.prepare(sql);
    statements.set(sql, statement);
    return statement;
  }
  return {
    get: <Row>(sql: string, ...parameters: unknown[]) =>
      prepared(sql).get(...parameters) as Row | undefined,
    all: <Row>(sql: string, ...parameters: unknown[]) => prepared(sql).all(...parameters) as Row[],
    run: (sql, ...parameters) => void prepared(sql).run(...parameters),
    transaction: <Result>(run: () => Result) => atomically(run) as Result,
    close: () => void sqlite.close(),
  };
}

export interface Memory<Values> {
  get<Name extends keyof Values & string>(name: Name): Values[Name] | undefined;
  set<Name extends keyof Values & string>(name: Name, value: Values[Name] | undefined): void;
}

export const MEMORY_TABLE = 'create table memory (name text primary key, value text not null);';

/** Named values in a file's `memory` table. */
export function memoryIn<Values>(file: SqliteFile): Memory<Values> {
  return {
    get(name) {
      const row = file.get<{ value: string }>('select value from memory where name = ?', name);
      return row && JSON.parse(row.value);
    },
    set(name, value) {
      if (value === undefined) file.run('delete from memory where name = ?', name);
      else
        file.run(
          'insert into memory values (?, ?) on conflict (name) do update set value = excluded.value where value <> excluded.value',
          name,
          JSON.stringify(value),
        );
    },
  };
}
