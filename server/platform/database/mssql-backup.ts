import mssql from 'mssql';
import { messageOf, refuse } from '#shared/refusal.ts';
import { propertyOf } from './connector.ts';
import { mssqlConfig } from './mssql.ts';

export type NativeKind = 'full' | 'differential' | 'log';

export interface NativeRequest {
  kind: NativeKind;
  /** As SQL Server's own machine sees it. A file of that name is overwritten. */
  path: string;
  /** The name of a certificate in `master` to encrypt with. */
  certificate: string | null;
  verify: boolean;
}

/** A differential or a log backup was asked for, and there is no full one to base it on. */
const NO_FULL_BACKUP = [3035, 4214];

/** The statements, which take `@database` and `@path`. Encryption needs a new media set: `format`. */
export function nativeStatements({ kind, certificate, verify }: NativeRequest): string[] {
  const options = [
    ...(kind === 'differential' ? ['differential'] : []),
    'format',
    'checksum',
    ...(certificate
      ? [
          `encryption (algorithm = aes_256, server certificate = [${certificate.replaceAll(']', ']]')}])`,
        ]
      : []),
  ];
  return [
    `backup ${kind === 'log' ? 'log' : 'database'} @database to disk = @path with ${options.join(', ')}`,
    ...(verify ? ['restore verifyonly from disk = @path with checksum'] : []),
  ];
}

/** Has SQL Server back itself up, outside any transaction and with no time limit. */
export async function backUpNatively(
  address: string,
  request: NativeRequest,
): Promise<'taken' | 'needs-full'> {
  const config = mssqlConfig(address);
  const pool = new mssql.ConnectionPool({ ...config, requestTimeout: 0, pool: { max: 1 } });
  // A lost connection also fails the statement, and that error is the one reported.
  pool.on('error', () => {});
  try {
    await pool.connect();
    for (const statement of nativeStatements(request)) {
      await pool
        .request()
        .input('database', mssql.NVarChar(128), config.database)
        .input('path', mssql.NVarChar(4000), request.path)
        .query(statement);
    }
    return 'taken';
  } catch (error) {
    // The last error only says that BACKUP is terminating. The cause comes before it.
    const errors = [propertyOf(error, 'precedingErrors') ?? [], error].flat();
    if (errors.some((each) => NO_FULL_BACKUP.includes(Number(propertyOf(each, 'number')))))
      return 'needs-full';
    throw refuse('native-backup.refused', { reason: errors.map(messageOf).join(' ') });
  } finally {
    await pool.close();
  }
}
