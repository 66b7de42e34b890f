import { setTimeout as sleep } from 'node:timers/promises';
import { refuse } from '#shared/refusal.ts';
import type { Connector } from './connector.ts';
import type { Db, Engine } from './tables.ts';

const MAX_DEADLOCK_RETRIES = 8;
const MAX_DUPLICATE_RETRIES = 3;

export interface Database extends Pick<Connector, 'reader' | 'snapshot' | 'isDuplicate' | 'close'> {
  engine: Engine;
  /**
   * Commits `run` or leaves nothing. It runs again after a deadlock, and after losing a race to
   * insert a key, so it must change nothing outside the database.
   */
  transaction<Result>(run: (db: Db) => Promise<Result>): Promise<Result>;
}

export function engineOf(address: string): Engine {
  if (address.startsWith('mssql://')) return 'mssql';
  if (/^postgres(ql)?:\/\//.test(address)) return 'postgres';
  if (address.startsWith('sqlite:')) return 'sqlite';
  throw refuse('database.address');
}

/** Opens `mssql://…`, `postgres://…` or `sqlite:FILE`, loading only that engine's driver. */
export async function openDatabase(
  address: string,
  onLostConnection: (error: Error) => void,
): Promise<Database> {
  const engine = engineOf(address);
  const connector = await connect(engine, address, onLostConnection);

  async function transaction<Result>(run: (db: Db) => Promise<Result>): Promise<Result> {
    for (let retries = 0; ; retries += 1) {
      try {
        return await connector.writer.transaction().execute(run);
      } catch (error) {
        const allowed = connector.isDeadlock(error)
          ? MAX_DEADLOCK_RETRIES
          : connector.isDuplicate(error)
            ? MAX_DUPLICATE_RETRIES
            : 0;
        if (retries >= allowed) throw error;
        await sleep(Math.random() * 10 * (retries + 1));
      }
    }
  }

  const { reader, snapshot, isDuplicate, close } = connector;
  return { engine, reader, snapshot, isDuplicate, close, transaction };
}

async function connect(
  engine: Engine,
  address: string,
  onLost: (error: Error) => void,
): Promise<Connector> {
  switch (engine) {
    case 'mssql':
      return (await import('./mssql.ts')).connectMssql(address, onLost);
    case 'postgres':
      return (await import('./postgres.ts')).connectPostgres(address, onLost);
    case 'sqlite':
      return (await import('./sqlite.ts')).connectSqlite(address.slice('sqlite:'.length));
  }
}
