import type { DatabaseConnection, Driver } from 'kysely';
import { Outage, type OutageId } from '#shared/outage.ts';

export type OutageReader = (error: unknown) => OutageId | undefined;

interface Watched extends DatabaseConnection {
  inner: DatabaseConnection;
}

/**
 * Makes a driver throw an `Outage` for a lost connection or a full disk. A database that was never
 * reached is more likely a wrong address than an outage, so those errors stay the driver's own.
 */
export function withOutages(driver: Driver, outageOf: OutageReader): Driver {
  let reached = false;
  function translated(error: unknown, fallback?: OutageId): unknown {
    const id = outageOf(error) ?? fallback;
    return id && (reached || id === 'outage.full') ? new Outage(id, error) : error;
  }
  const fail = (error: unknown): Promise<never> => Promise.reject(translated(error));

  return {
    init: () => driver.init().catch(fail),
    async acquireConnection(): Promise<Watched> {
      const inner = await driver
        .acquireConnection()
        .catch((error: unknown) => Promise.reject(translated(error, 'outage.database')));
      return {
        inner,
        async executeQuery<Row>(...query: Parameters<DatabaseConnection['executeQuery']>) {
          const result = await inner.executeQuery<Row>(...query).catch(fail);
          reached = true;
          return result;
        },
        async *streamQuery<Row>(...query: Parameters<DatabaseConnection['streamQuery']>) {
          try {
            yield* inner.streamQuery<Row>(...query);
          } catch (error) {
            throw translated(error);
          }
        },
      };
    },
    releaseConnection: ({ inner }: Watched) => driver.releaseConnection(inner),
    beginTransaction: ({ inner }: Watched, settings) =>
      driver.beginTransaction(inner, settings).catch(fail),
    commitTransaction: ({ inner }: Watched) => driver.commitTransaction(inner).catch(fail),
    rollbackTransaction: ({ inner }: Watched) => driver.rollbackTransaction(inner).catch(fail),
    destroy: () => driver.destroy(),
  };
}
