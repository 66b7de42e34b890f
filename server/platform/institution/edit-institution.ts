import { z } from 'zod';
import { refuse } from '#shared/refusal.ts';
import { optionalTextSchema, textSchema, uploadSchema, versionSchema } from '#shared/schemas.ts';
import { storeImage } from '../files/files.ts';
import { writeSetting } from '../settings/setting-rows.ts';
import type { Work } from '../work.ts';
import { INSTITUTION } from './load-institution.ts';

export const institutionEditSchema = z.object({
  version: versionSchema,
  name: textSchema(200),
  timeZone: textSchema(60).refine(isTimeZone, 'institution.time-zone'),
  address: optionalTextSchema(300),
  phone: optionalTextSchema(60),
  email: optionalTextSchema(120),
  taxNumber: optionalTextSchema(40),
  modulesOff: z.array(z.string()),
  /** Absent keeps the logo, and null removes it. */
  logo: uploadSchema.nullish(),
});

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

/** The country and the financial year are not editable: the books are already kept in them. */
export async function editInstitution(
  work: Work,
  { version, logo, ...changes }: z.output<typeof institutionEditSchema>,
): Promise<void> {
  const fixed = changes.modulesOff.find(
    (name) => !work.platform.modules.some((module) => module.name === name && module.optional),
  );
  if (fixed) throw refuse('institution.module-needed', { name: fixed }, 'modulesOff');
  const logoFileId =
    logo === undefined
      ? work.institution.logoFileId
      : logo && (await storeImage(work, logo, 'logo'));
  await writeSetting(
    work,
    { name: INSTITUTION, label: changes.name, version },
    { ...work.institution, ...changes, logoFileId },
  );
}
