import { z } from 'zod';
import { found, refuse } from '#shared/refusal.ts';
import { hashOf } from '#shared/signing.ts';
import { keyOf } from '#shared/search-words.ts';
import { fileContent } from '../files/files.ts';
import type { Platform } from '../platform.ts';
import { mutation, nothing, publicAction, publicQuery, query, router } from '../rpc/procedures.ts';
import { readSetting } from '../settings/setting-rows.ts';
import { createInstitution, newInstitutionSchema } from './create-institution.ts';
import { editInstitution, institutionEditSchema } from './edit-institution.ts';
import { findInstitution, INSTITUTION } from './load-institution.ts';

/** Shown on the server's console, so that only whoever runs the server can use the wizard. */
export function setupCodeOf(platform: Platform): string {
  return keyOf(hashOf(platform.signer.sign('setup')))
    .slice(0, 10)
    .toUpperCase();
}

export const institutionRouter = router({
  /** Null until the institution is created. */
  about: publicQuery(
    nothing,
    async ({ platform }) => (await findInstitution(platform.database.reader)) ?? null,
  ),
  create: publicAction(
    newInstitutionSchema.extend({ setupCode: z.string() }),
    async ({ platform }, input) => {
      if (keyOf(input.setupCode) !== keyOf(setupCodeOf(platform)))
        throw refuse('institution.setup-code', {}, 'setupCode');
      await createInstitution(platform, input);
    },
  ),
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
