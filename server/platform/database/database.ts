import { setTimeout as sleep } from 'node:timers/promises';
import { Outage } from '#shared/outage.ts';
import { refuse } from '#shared/refusal.ts';
import type { Connector } from './connector.ts';
import type { Db, Engine } from './tables.ts';

const MAX_DEADLOCK_RETRIES = 8;
const MAX_DUPLICATE_RETRIES = 3;
const FULL_FOR_MILLISECONDS = 6000;

export interface Database extends Pick<Connector, 'reader' | 'snapshot' | 'isDuplicate' | 'close'> {
  engine: Engine;
  address: string;
  /**
   * Commits `run` or leaves nothing. It runs again after a deadlock, and after losing a race to
   * insert a key, so it must change nothing outside the database.
   */
  transaction<Result>(run: (db: Db) => Promise<Result>): Promise<Result>;
  /** Whether a write has failed for want of space in the last few seconds. */
  isFull(): boolean;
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
  let fullAt = -Infinity;
  const isFull = (): boolean => performance.now() - fullAt < FULL_FOR_MILLISECONDS;

  async function transaction<Result>(run: (db: Db) => Promise<Result>): Promise<Result> {
    for (let retries = 0; ; retries += 1) {
      try {
        return await connector.writer.transaction().execute(run);
      } catch (error) {
        if (error instanceof Outage && error.id === 'outage.full') fullAt = performance.now();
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
  return { engine, address, reader, snapshot, isDuplicate, isFull, close, transaction };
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
