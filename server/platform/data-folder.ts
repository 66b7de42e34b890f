import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { newId } from '#shared/ids.ts';
import { refuse } from '#shared/refusal.ts';
import { newPrivateKey, signerOf, type Signer } from '#shared/signing.ts';
import { isProtected, secretsOf, type Secrets } from './secrets.ts';

export const CONFIG_FILE = 'server.json';
const KEY_FILE = 'signing.key';
export const SQLITE_FILE = 'daftari.sqlite';
export const BACKUPS_FOLDER = 'backups';
export const LOGS_FOLDER = 'logs';

const configSchema = z.object({ database: z.string().nullable() });

export function isDataFolder(folder: string): boolean {
  return existsSync(join(folder, CONFIG_FILE));
}

/** Makes the folder and its key. Without an address, the database is a SQLite file inside it. */
export function createDataFolder(folder: string, database?: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (!existsSync(join(folder, KEY_FILE))) writeDurably(join(folder, KEY_FILE), newPrivateKey());
  const stored = database ? secretsOf(keyIn(folder)).protect(database) : null;
  writeDurably(join(folder, CONFIG_FILE), JSON.stringify({ database: stored }, null, 2));
}

/** Undoes `createDataFolder`'s choice of database. The key is never deleted. */
export function forgetDataFolder(folder: string): void {
  rmSync(join(folder, CONFIG_FILE), { force: true });
}

export function readDataFolder(folder: string): {
  address: string;
  signer: Signer;
  secrets: Secrets;
} {
  if (!isDataFolder(folder)) throw refuse('data-folder.missing', { folder });
  const config = configSchema.parse(JSON.parse(readFileSync(join(folder, CONFIG_FILE), 'utf8')));
  const key = keyIn(folder);
  const secrets = secretsOf(key);
  const address = config.database ?? embeddedAddress(folder);
  return {
    address: isProtected(address) ? secrets.reveal(address) : address,
    signer: signerOf(key),
    secrets,
  };
}

export function embeddedAddress(folder: string): string {
  return `sqlite:${resolve(folder, SQLITE_FILE)}`;
}

function keyIn(folder: string): string {
  return readFileSync(join(folder, KEY_FILE), 'utf8').trim();
}

/** After a power cut the file holds its old content or its new, never a part. */
export function writeDurably(file: string, content: string | Uint8Array): void {
  const draft = `${file}.${newId()}.tmp`;
  try {
    writeFileSync(draft, content, { mode: 0o600, flush: true });
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}
