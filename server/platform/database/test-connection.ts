import { sql } from 'kysely';
import { messageOf, Refusal, refuse } from '#shared/refusal.ts';
import { isTextKey, type TextKey } from '#shared/texts/index.ts';
import { propertyOf } from './connector.ts';
import { engineOf, openDatabase, type Database } from './database.ts';
import { column, schemaOn } from './schema.ts';

/** What a failure says of itself, the explanation, and the field of set-up that has to change. */
const CAUSES: [sign: RegExp, text: TextKey, field: string][] = [
  [
    /EINSTLOOKUP|SQL Server Browser|Port for .* not found|\\\S+ in \d+ms/,
    'setup.no-instance',
    'server',
  ],
  [/ENOTFOUND|EAI_AGAIN/, 'setup.unknown-host', 'server'],
  [/ECONNREFUSED|Could not connect \(sequence\)/, 'setup.refused', 'server'],
  [/ETIME|EHOSTUNREACH|ENETUNREACH|timeout/i, 'setup.no-answer', 'server'],
  [/unsupported protocol|protocol version/i, 'setup.old-tls', 'encryption'],
  [
    /self.signed|unable to verify|local issuer|altnames|certificate has/i,
    'setup.untrusted',
    'encryption',
  ],
  [/does not support SSL|before secure TLS/, 'setup.no-encryption', 'encryption'],
  [/requires encryption/, 'setup.needs-encryption', 'encryption'],
  [/pg_hba/, 'setup.host-not-allowed', 'login'],
  [/untrusted domain/, 'setup.untrusted-domain', 'login'],
  [/3D000|Cannot open database|database ".*" does not exist/, 'setup.no-database', 'database'],
  [/ELOGIN|28P01|28000|SASL/, 'setup.login-refused', 'login'],
  [/42501|permission|must be owner/i, 'setup.no-rights', 'login'],
  [/ECONNRESET|ESOCKET|terminated unexpectedly|SSL connection/, 'setup.other-program', 'server'],
];

/**
 * Connects, and makes a table that it takes back. A failure is refused in an administrator's words.
 * With `strict`, so is a database that holds an institution, or that does not encrypt when asked to.
 */
export async function testConnection(address: string, { strict = false } = {}): Promise<void> {
  const engine = engineOf(address);
  if (engine === 'sqlite') return;
  const url = URL.parse(address);
  if (!url || /%(?![\da-f]{2})/i.test(address)) throw refuse('setup.bad-address');
  if (engine === 'mssql' && url.pathname.length < 2) throw refuse('setup.name-database');

  try {
    await rehearse(address, strict);
    // The driver goes on in the clear with a server that offers no encryption.
    if (strict && engine === 'mssql' && (await signIn(address)) === 'unencrypted')
      throw refuse('setup.no-encryption.mssql', { host: url.hostname }, 'encryption');
  } catch (error) {
    if (error instanceof Refusal && error.id.startsWith('setup.')) throw error;
    // SQL Server says "Login failed" for a database that is missing, too.
    url.pathname = '/master';
    const missing =
      engine === 'mssql' &&
      signsOf(error).includes('ELOGIN') &&
      (await signIn(url.href)) !== 'refused';
    throw explainFailure(missing ? new Error('Cannot open database') : error, address);
  }
}

export function explainFailure(error: unknown, address: string): Refusal {
  const url = new URL(address);
  const engine = engineOf(address);
  const values = {
    host: url.hostname,
    port: url.port || (engine === 'mssql' ? 1433 : 5432),
    instance: url.searchParams.get('instance') ?? '',
    database: decodeURIComponent(url.pathname.slice(1)),
    login: decodeURIComponent(url.username),
    reason: messageOf(error),
  };
  const signs = signsOf(error);
  const [, text, field] = CAUSES.find(([sign]) => sign.test(signs)) ?? [];
  if (!text) return refuse('database.unopened', values);
  const forEngine = `${text}.${engine}`;
  return refuse(isTextKey(forEngine) ? forEngine : text, values, field);
}

function signsOf(error: unknown): string {
  if (!(error instanceof Error)) return '';
  const inner = [error.cause, propertyOf(error, 'originalError'), propertyOf(error, 'errors')];
  return [propertyOf(error, 'code'), error.message, ...inner.flat().map(signsOf)].join(' ');
}

async function rehearse(address: string, empty: boolean): Promise<void> {
  const rehearsed = new Error('Rolled back');
  const database = await openDatabase(address, () => {});
  try {
    if (empty && (await holdsInstitution(database))) throw refuse('setup.in-use', {}, 'database');
    await database.transaction(async (db) => {
      if (database.engine === 'postgres') {
        const { rows } = await sql<{ serverEncoding: string }>`show server_encoding`.execute(db);
        if (rows[0]?.serverEncoding !== 'UTF8') throw refuse('setup.not-utf8', {}, 'database');
      }
      await schemaOn(db, database.engine).createTable('daftariRehearsal', { id: column.id });
      throw rehearsed;
    });
  } catch (error) {
    if (error !== rehearsed) throw error;
  } finally {
    await database.close();
  }
}

async function holdsInstitution({ reader }: Database): Promise<boolean> {
  const { rows } =
    await sql`select 1 as one from information_schema.tables where table_name = 'user_roles'`.execute(
      reader,
    );
  if (rows.length === 0) return false;
  return (await reader.selectFrom('userRoles').select('id').limit(1).execute()).length > 0;
}

/** Signs in to SQL Server and no more: opening a database as Daftari does would change its settings. */
async function signIn(address: string): Promise<'refused' | 'accepted' | 'unencrypted'> {
  const config = (await import('./mssql.ts')).mssqlConfig(address);
  let wantsEncryption = config.options?.encrypt;
  const pool = new (await import('mssql')).default.ConnectionPool({
    ...config,
    beforeConnect: (connection) => connection.on('secure', () => (wantsEncryption = false)),
  });
  return pool.connect().then(
    () => pool.close().then(() => (wantsEncryption ? 'unencrypted' : 'accepted')),
    () => 'refused',
  );
}
