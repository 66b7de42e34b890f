import { refuse } from '#shared/refusal.ts';
import { createDataFolder } from '../data-folder.ts';
import { testConnection } from '../database/test-connection.ts';
import type { Platform } from '../platform.ts';
import { findInstitution } from './load-institution.ts';

export async function assertNoInstitution(platform: Platform): Promise<void> {
  const existing = await findInstitution(platform.database.reader);
  if (existing) throw refuse('institution.exists', { name: existing.name });
}

/**
 * Points a data folder that has no institution yet at another database. A server that is waiting
 * for its institution notices, and opens that one.
 */
export async function chooseDatabase(
  platform: Platform,
  address: string | undefined,
): Promise<void> {
  await assertNoInstitution(platform);
  if (address) await testConnection(address, { strict: true });
  createDataFolder(platform.dataFolder, address);
}
