import {
  CompiledQuery,
  Kysely,
  PostgresAdapter,
  type DatabaseConnection,
  type Driver,
  type QueryResult,
} from 'kysely';
import pg from 'pg';
import type { OutageId } from '#shared/outage.ts';
import { camelCase, PostgresCompiler } from './compilers.ts';
import { dialectOf, propertyOf, type Connector } from './connector.ts';
import { withOutages } from './outages.ts';
import { toRows } from './rows.ts';
import type { Db } from './tables.ts';

const WHOLE_NUMBER_TYPES = new Set<number>([pg.types.builtins.INT8, pg.types.builtins.NUMERIC]);
const DISK_FULL = '53100';
/** Connection faults, shutdowns, too many connections, I/O errors, and a standby that cannot write. */
const SERVER_UNAVAILABLE = /^(08(?!P01)|57P0|53300|58030|25006)/;
const CONNECTION_ENDED = /^Connection terminated|is not queryable$/;

class PostgresConnection implements DatabaseConnection {
  readonly client: pg.PoolClient;

  constructor(client: pg.PoolClient) {
    this.client = client;
  }

  async executeQuery<Result>(query: CompiledQuery): Promise<QueryResult<Result>> {
    const result = await this.client.query({
      text: query.sql,
      values: [...query.parameters],
      rowMode: 'array',
    });
    const wide = result.fields.map((field) => WHOLE_NUMBER_TYPES.has(field.dataTypeID));
    const names = result.fields.map((field) => camelCase(field.name));
    return {
      rows: toRows(names, result.rows, (_, index) => wide[index] === true) as Result[],
      numAffectedRows: BigInt(result.rowCount ?? 0),
    };
  }

  /** A cursor lives in a transaction, and a connection has one open at a time. */
  async *streamQuery<Result>(
    query: CompiledQuery,
    size: number,
  ): AsyncGenerator<QueryResult<Result>> {
    await this.client.query(`declare streamed no scroll cursor for ${query.sql}`, [
      ...query.parameters,
    ]);
    for (;;) {
      const page = await this.executeQuery<Result>(
        CompiledQuery.raw(`fetch ${size} from streamed`),
      );
      if (page.rows.length === 0) break;
      yield { rows: page.rows };
    }
    await this.client.query('close streamed');
  }
}

function outageOf(error: unknown): OutageId | undefined {
  if (error instanceof pg.DatabaseError) {
    if (error.code === DISK_FULL) return 'outage.full';
    return SERVER_UNAVAILABLE.test(error.code ?? '') ? 'outage.database' : undefined;
  }
  // The socket's errors name a system call. The driver's own have a message and no code.
  return propertyOf(error, 'syscall') || CONNECTION_ENDED.test(String(propertyOf(error, 'message')))
    ? 'outage.database'
    : undefined;
}

export function connectPostgres(url: string, onLostConnection: (error: Error) => void): Connector {
  const pool = new pg.Pool({
    connectionString: url,
    max: 10,
    connectionTimeoutMillis: 30_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  });
  // Without listeners, a dropped connection would end the process.
  pool.on('error', onLostConnection);
  pool.on('connect', (client) => client.on('error', onLostConnection));

  const driver: Driver = {
    init: async () => {},
    acquireConnection: async () => new PostgresConnection(await pool.connect()),
    releaseConnection: async ({ client }: PostgresConnection) => client.release(),
    async beginTransaction({ client }: PostgresConnection, { isolationLevel }) {
      await client.query(
        isolationLevel ? 'begin isolation level repeatable read read only' : 'begin',
      );
    },
    commitTransaction: async ({ client }: PostgresConnection) =>
      void (await client.query('commit')),
    rollbackTransaction: async ({ client }: PostgresConnection) =>
      void (await client.query('rollback')),
    destroy: () => pool.end(),
  };
  const db: Db = new Kysely({
    dialect: dialectOf(
      withOutages(driver, outageOf),
      new PostgresAdapter(),
      () => new PostgresCompiler(),
    ),
  });
  return {
    reader: db,
    writer: db,
    snapshot: (run) => db.transaction().setIsolationLevel('repeatable read').execute(run),
    isDeadlock: (error) => propertyOf(error, 'code') === '40P01',
    isDuplicate: (error) => propertyOf(error, 'code') === '23505',
    close: () => db.destroy(),
  };
}
