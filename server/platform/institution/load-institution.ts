import type { Institution } from '#shared/institution.ts';
import { refuse } from '#shared/refusal.ts';
import type { Db } from '../database/tables.ts';
import { readSetting } from '../settings/setting-rows.ts';

export const INSTITUTION = 'institution';

export async function findInstitution(db: Db): Promise<Institution | undefined> {
  return (await readSetting<Institution>(db, INSTITUTION))?.value;
}

export async function loadInstitution(db: Db): Promise<Institution> {
  const institution = await findInstitution(db);
  if (!institution) throw refuse('institution.missing');
  return institution;
}
