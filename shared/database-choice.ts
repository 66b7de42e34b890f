import { z } from 'zod';
import { refuse } from './refusal.ts';

export const DATABASE_ENGINES = ['sqlite', 'mssql', 'postgres'] as const;
/** Encrypted with the certificate checked, encrypted with any certificate, or not encrypted. */
export const DATABASE_ENCRYPTIONS = ['checked', 'unchecked', 'none'] as const;

const typed = z.string().trim().max(200).default('');

/** A database as set-up asks for it. */
export const databaseChoiceSchema = z.object({
  engine: z.enum(DATABASE_ENGINES),
  /** `HOST`, `HOST:PORT`, `HOST,PORT` or `HOST\INSTANCE`. */
  server: typed,
  database: typed,
  /** `name`, or `DOMAIN\name` for a Windows account. */
  login: typed,
  password: z.string().max(200).default(''),
  encryption: z.enum(DATABASE_ENCRYPTIONS).default('checked'),
});

export type DatabaseChoice = z.output<typeof databaseChoiceSchema>;

const PARAMETERS = {
  mssql: { checked: '', unchecked: 'trustServerCertificate=true', none: 'encrypt=false' },
  postgres: { checked: 'sslmode=verify-full', unchecked: 'sslmode=no-verify', none: '' },
};

/** The choice as `--database` takes it. The embedded database has no address. */
export function addressOf(choice: DatabaseChoice): string | undefined {
  const { engine } = choice;
  if (engine === 'sqlite') return undefined;
  for (const field of ['server', 'database', 'login'] as const)
    if (!choice[field]) throw refuse('input.required', {}, field);

  const [, host, instance, port] =
    /^([\w.-]+|\[[\da-f:]+\])(?:\\([\w$#-]+))?(?:[:,]\s*(\d{1,5}))?$/i.exec(choice.server) ?? [];
  const url = host ? URL.parse(`${engine}://${host}${port ? `:${port}` : ''}`) : null;
  if (!url || (instance && engine !== 'mssql')) throw refuse('setup.bad-server', {}, 'server');
  url.username = encodeURIComponent(choice.login);
  url.password = encodeURIComponent(choice.password);
  url.pathname = `/${encodeURIComponent(choice.database)}`;
  url.search = PARAMETERS[engine][choice.encryption];
  if (instance) url.searchParams.set('instance', instance);
  return url.href;
}
