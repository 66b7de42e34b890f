import { z } from 'zod';
import { addressOf, databaseChoiceSchema } from '#shared/database-choice.ts';
import { found, refuse } from '#shared/refusal.ts';
import { hashOf } from '#shared/signing.ts';
import { keyOf } from '#shared/search-words.ts';
import { readDataFolder } from '../data-folder.ts';
import { testConnection } from '../database/test-connection.ts';
import { fileContent } from '../files/files.ts';
import type { Platform } from '../platform.ts';
import { mutation, nothing, publicAction, publicQuery, query, router } from '../rpc/procedures.ts';
import { readSetting } from '../settings/setting-rows.ts';
import { assertNoInstitution, chooseDatabase } from './choose-database.ts';
import { createInstitution, newInstitutionSchema } from './create-institution.ts';
import { editInstitution, institutionEditSchema } from './edit-institution.ts';
import { findInstitution, INSTITUTION } from './load-institution.ts';

/** Shown on the server's console, so that only whoever runs the server can use the wizard. */
export function setupCodeOf(platform: Platform): string {
  return keyOf(hashOf(platform.signer.sign('setup')))
    .slice(0, 10)
    .toUpperCase();
}

const withCode = { setupCode: z.string().max(100) };

/** The code opens nothing once there is an institution. */
async function admitToSetUp(
  platform: Platform,
  { setupCode }: { setupCode: string },
): Promise<void> {
  if (keyOf(setupCode) !== keyOf(setupCodeOf(platform)))
    throw refuse('institution.setup-code', {}, 'setupCode');
  await assertNoInstitution(platform);
}

/** Tells databases apart without giving their addresses away. */
function markOf(platform: Platform, address: string): string {
  return hashOf(platform.signer.sign(`database:${address}`));
}

export const institutionRouter = router({
  /** Null until the institution is created. */
  about: publicQuery(
    nothing,
    async ({ platform }) => (await findInstitution(platform.database.reader)) ?? null,
  ),
  create: publicAction(newInstitutionSchema.extend(withCode), async ({ platform }, input) => {
    await admitToSetUp(platform, input);
    await createInstitution(platform, input);
  }),
  testDatabase: publicAction(databaseChoiceSchema.extend(withCode), async ({ platform }, input) => {
    await admitToSetUp(platform, input);
    const address = addressOf(input);
    if (address) await testConnection(address, { strict: true });
  }),
  /** The server has moved once `databaseMark` gives what is `awaited`. */
  chooseDatabase: publicAction(
    databaseChoiceSchema.extend(withCode),
    async ({ platform }, input) => {
      await admitToSetUp(platform, input);
      await chooseDatabase(platform, addressOf(input));
      return { awaited: markOf(platform, readDataFolder(platform.dataFolder).address) };
    },
  ),
  databaseMark: publicAction(z.object(withCode), async ({ platform }, input) => {
    await admitToSetUp(platform, input);
    return markOf(platform, platform.database.address);
  }),
  get: query('settings.manage', nothing, async (work) => ({
    ...work.institution,
    version: found(await readSetting(work.db, INSTITUTION)).version,
    logo: work.institution.logoFileId ? await fileContent(work, work.institution.logoFileId) : null,
    optionalModules: work.platform.modules
      .filter((module) => module.optional)
      .map((module) => module.name),
  })),
  edit: mutation('settings.manage', institutionEditSchema, editInstitution),
});
