import {
  Kysely,
  MssqlAdapter,
  type CompiledQuery,
  type DatabaseConnection,
  type Driver,
  type QueryResult,
} from 'kysely';
import mssql from 'mssql';
import { camelCase, TsqlCompiler } from './compilers.ts';
import { dialectOf, noStreaming, propertyOf, type Connector } from './connector.ts';
import { toRows } from './rows.ts';
import type { Db } from './tables.ts';

const DEADLOCK_VICTIM = 1205;
const DUPLICATE_KEY = [2601, 2627];

/** Reads `mssql://user:password@host:1433/database?encrypt=false&trustServerCertificate=true`. */
export function mssqlConfig(address: string): mssql.config {
  const url = new URL(address);
  return {
    server: url.hostname,
    port: url.port ? Number(url.port) : undefined,
    user: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    database: decodeURIComponent(url.pathname.slice(1)),
    requestTimeout: 300_000,
    pool: { max: 10 },
    options: {
      encrypt: url.searchParams.get('encrypt') !== 'false',
      trustServerCertificate: url.searchParams.get('trustServerCertificate') === 'true',
      instanceName: url.searchParams.get('instance') ?? undefined,
      appName: 'Daftari',
    },
  };
}

// Fixed widths let SQL Server reuse one plan for every value.
function typeOf(value: unknown): mssql.ISqlType {
  if (typeof value === 'number') return Math.abs(value) < 2 ** 31 ? mssql.Int() : mssql.BigInt();
  if (typeof value === 'string') return mssql.NVarChar(value.length > 4000 ? mssql.MAX : 4000);
  return mssql.VarBinary(mssql.MAX);
}

class MssqlConnection implements DatabaseConnection {
  readonly pool: mssql.ConnectionPool;
  transaction: mssql.Transaction | undefined;
  streamQuery = noStreaming;

  constructor(pool: mssql.ConnectionPool) {
    this.pool = pool;
  }

  async executeQuery<Result>(query: CompiledQuery): Promise<QueryResult<Result>> {
    const request = (this.transaction ?? this.pool).request();
    query.parameters.forEach((value, index) =>
      request.input(String(index + 1), typeOf(value), value),
    );
    const result = await request.query<Record<string, unknown>>(query.sql);
    const numAffectedRows = BigInt(result.rowsAffected.at(-1) ?? 0);
    const [records] = result.recordsets;
    if (!records) return { rows: [], numAffectedRows };
    const columns = Object.values(records.columns);
    const rows = toRows(
      columns.map((column) => camelCase(column.name)),
      records.map((record) => columns.map((column) => record[column.name])),
      (_, index) => columns[index]?.type === mssql.BigInt,
    );
    return { rows: rows as Result[], numAffectedRows };
  }
}

export function connectMssql(url: string, onLostConnection: (error: Error) => void): Connector {
  const pool = new mssql.ConnectionPool(mssqlConfig(url));
  pool.on('error', onLostConnection);

  const driver: Driver = {
    async init() {
      await pool.connect();
      await allowRowVersions(pool);
    },
    acquireConnection: async () => new MssqlConnection(pool),
    releaseConnection: async () => {},
    async beginTransaction(connection: MssqlConnection, { isolationLevel }) {
      const { SNAPSHOT, READ_COMMITTED } = mssql.ISOLATION_LEVEL;
      connection.transaction = await pool
        .transaction()
        .begin(isolationLevel ? SNAPSHOT : READ_COMMITTED);
    },
    commitTransaction: async ({ transaction }: MssqlConnection) => transaction?.commit(),
    async rollbackTransaction({ transaction }: MssqlConnection) {
      try {
        await transaction?.rollback();
      } catch (error) {
        // The server has already rolled back a deadlock victim. The first error is the one to keep.
        if (propertyOf(error, 'code') !== 'EABORT' && propertyOf(error, 'number') !== 3903)
          throw error;
      }
    },
    destroy: () => pool.close(),
  };
  const db: Db = new Kysely({
    dialect: dialectOf(driver, new MssqlAdapter(), () => new TsqlCompiler()),
  });
  return {
    reader: db,
    writer: db,
    snapshot: (run) => db.transaction().setIsolationLevel('snapshot').execute(run),
    isDeadlock: (error) => propertyOf(error, 'number') === DEADLOCK_VICTIM,
    isDuplicate: (error) => DUPLICATE_KEY.includes(Number(propertyOf(error, 'number'))),
    close: () => db.destroy(),
  };
}

/** Without row versions, a report would block the tills' postings. */
async function allowRowVersions(pool: mssql.ConnectionPool): Promise<void> {
  const { recordset } = await pool.query<{ committed: boolean; snapshot: number }>(
    'select is_read_committed_snapshot_on as "committed", snapshot_isolation_state as "snapshot" from sys.databases where name = db_name()',
  );
  const [state] = recordset;
  if (!state?.committed)
    await pool.batch(
      'alter database current set read_committed_snapshot on with rollback immediate',
    );
  if (!state?.snapshot) await pool.batch('alter database current set allow_snapshot_isolation on');
}
