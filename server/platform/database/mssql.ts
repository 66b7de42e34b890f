import { on } from 'node:events';
import {
  Kysely,
  MssqlAdapter,
  type CompiledQuery,
  type DatabaseConnection,
  type Driver,
  type QueryResult,
} from 'kysely';
import mssql from 'mssql';
import type { OutageId } from '#shared/outage.ts';
import { camelCase, TsqlCompiler } from './compilers.ts';
import { dialectOf, propertyOf, type Connector } from './connector.ts';
import { withOutages } from './outages.ts';
import { toRows } from './rows.ts';
import type { Db } from './tables.ts';

const DEADLOCK_VICTIM = 1205;
const DUPLICATE_KEY = [2601, 2627];
/** A filegroup, the transaction log or the version store has no room. */
const NO_SPACE = [1101, 1105, 3958, 9002];
/** The session was killed, the server is shutting down, or the database is offline or a replica. */
const UNAVAILABLE = [596, 922, 927, 942, 976, 983, 3906, 6005];
const CONNECTION_LOST = /^E(SOCKET|CONN|PIPE|TIMEOUT|NOTOPEN|INVALIDSTATE|CLOSE)/;

/**
 * Reads `mssql://user:password@host:1433/database?encrypt=false&trustServerCertificate=true`.
 * A user `DOMAIN\name` signs in with NTLM. Without a port, `instance=NAME` asks SQL Server Browser.
 */
export function mssqlConfig(address: string): mssql.config {
  const url = new URL(address);
  const [, domain, user] = /^(?:([^\\]+)\\)?(.*)$/s.exec(decodeURIComponent(url.username)) ?? [];
  return {
    server: url.hostname.replace(/^\[|\]$/g, ''),
    port: url.port ? Number(url.port) : undefined,
    user,
    domain: domain ?? url.searchParams.get('domain') ?? undefined,
    password: decodeURIComponent(url.password),
    database: decodeURIComponent(url.pathname.slice(1)),
    requestTimeout: 300_000,
    pool: { max: 10 },
    options: {
      encrypt: url.searchParams.get('encrypt') !== 'false',
      trustServerCertificate: url.searchParams.get('trustServerCertificate') === 'true',
      instanceName: url.port ? undefined : (url.searchParams.get('instance') ?? undefined),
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

  constructor(pool: mssql.ConnectionPool) {
    this.pool = pool;
  }

  requestFor(query: CompiledQuery): mssql.Request {
    const request = (this.transaction ?? this.pool).request();
    query.parameters.forEach((value, index) =>
      request.input(String(index + 1), typeOf(value), value),
    );
    return request;
  }

  async executeQuery<Result>(query: CompiledQuery): Promise<QueryResult<Result>> {
    const result = await this.requestFor(query).query<Record<string, unknown>>(query.sql);
    const numAffectedRows = BigInt(result.rowsAffected.at(-1) ?? 0);
    const [records] = result.recordsets;
    if (!records) return { rows: [], numAffectedRows };
    return { rows: rowsOf(records.columns, records), numAffectedRows };
  }

  async *streamQuery<Result>(
    query: CompiledQuery,
    size: number,
  ): AsyncGenerator<QueryResult<Result>> {
    const request = this.requestFor(query);
    let columns: mssql.IColumnMetadata = {};
    request.stream = true;
    request.on('recordset', (described: mssql.IColumnMetadata) => (columns = described));
    // `on` throws the first error. Those that follow it, and a cancellation, need a listener too.
    request.on('error', () => {});
    const arriving = on(request, 'row', { close: ['done'], highWaterMark: size, lowWaterMark: 1 });
    const ended = request.query(query.sql);
    const records: Record<string, unknown>[] = [];
    try {
      for await (const [record] of arriving) {
        if (records.push(record as Record<string, unknown>) >= size)
          yield { rows: rowsOf(columns, records.splice(0)) };
      }
      yield { rows: rowsOf(columns, records) };
    } finally {
      // A reader that stops early must free the connection.
      request.cancel();
      request.resume();
      await ended;
    }
  }
}

function rowsOf<Result>(
  described: mssql.IColumnMetadata,
  records: Record<string, unknown>[],
): Result[] {
  const columns = Object.values(described);
  return toRows(
    columns.map((column) => camelCase(column.name)),
    records.map((record) => columns.map((column) => record[column.name])),
    (_, index) => columns[index]?.type === mssql.BigInt,
  ) as Result[];
}

function outageOf(error: unknown): OutageId | undefined {
  if (!(error instanceof Error)) return undefined;
  const number = Number(propertyOf(error, 'number'));
  if (NO_SPACE.includes(number)) return 'outage.full';
  const lost =
    error instanceof mssql.ConnectionError ||
    // The pool's wait for a connection.
    error.constructor.name === 'TimeoutError' ||
    UNAVAILABLE.includes(number) ||
    CONNECTION_LOST.test(String(propertyOf(error, 'code')));
  return lost ? 'outage.database' : outageOf(propertyOf(error, 'originalError'));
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
    dialect: dialectOf(withOutages(driver, outageOf), new MssqlAdapter(), () => new TsqlCompiler()),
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
