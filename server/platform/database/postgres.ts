import {
  Kysely,
  PostgresAdapter,
  type CompiledQuery,
  type DatabaseConnection,
  type Driver,
  type QueryResult,
} from 'kysely';
import pg from 'pg';
import { camelCase, PostgresCompiler } from './compilers.ts';
import { dialectOf, noStreaming, propertyOf, type Connector } from './connector.ts';
import { toRows } from './rows.ts';
import type { Db } from './tables.ts';

const WHOLE_NUMBER_TYPES = new Set<number>([pg.types.builtins.INT8, pg.types.builtins.NUMERIC]);

class PostgresConnection implements DatabaseConnection {
  readonly client: pg.PoolClient;
  streamQuery = noStreaming;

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
}

export function connectPostgres(url: string, onLostConnection: (error: Error) => void): Connector {
  const pool = new pg.Pool({ connectionString: url, max: 10, connectionTimeoutMillis: 30_000 });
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
    dialect: dialectOf(driver, new PostgresAdapter(), () => new PostgresCompiler()),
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
