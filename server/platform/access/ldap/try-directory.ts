import { z } from 'zod';
import { cleanText } from '#shared/schemas.ts';
import { t } from '#shared/texts/index.ts';
import { getRecord } from '../../records.ts';
import { settingsOf } from '../../settings/settings.ts';
import type { Work } from '../../work.ts';
import { typedPasswordSchema } from '../passwords.ts';
import { assertEveryCampus } from '../scope.ts';
import { obstacleFor } from './accounts.ts';
import { withDirectory, type Directory } from './connection.ts';
import { DirectoryFailure } from './explain-failure.ts';
import { rolesOfGroups } from './groups.ts';
import { assertComplete, directorySettings } from './settings.ts';

export const trialSchema = z.object({
  login: z.string().max(200).overwrite(cleanText).default(''),
  password: typedPasswordSchema.default(''),
});

export interface Trial {
  steps: { passed: boolean; text: string }[];
  groups: string[];
}

/** Goes through a sign-in with the saved settings, switched on or not, and stores nothing. */
export async function tryDirectory(
  work: Work,
  input: z.output<typeof trialSchema>,
): Promise<Trial> {
  assertEveryCampus(work);
  const settings = await settingsOf(work, directorySettings);
  assertComplete(settings);
  const trial: Trial = { steps: [], groups: [] };
  const note = (passed: boolean, text: string): void => void trial.steps.push({ passed, text });

  async function tryPerson(directory: Directory): Promise<void> {
    // Without a login, the search still shows whether its base is there.
    const person = await directory.findPerson(input.login || 'daftari');
    const encrypted = !settings.unencrypted || settings.url?.startsWith('ldaps:');
    note(true, t(encrypted ? 'ldap.connected' : 'ldap.connected-unencrypted'));
    if (!input.login) return;
    if (!person) return note(false, t('ldap.nobody', { login: input.login }));
    note(true, t('ldap.found', { name: person.name, dn: person.dn }));
    if (person.disabled) note(false, t('ldap-rejected.533'));
    const obstacle = await obstacleFor(work, person);
    if (obstacle) note(false, obstacle);

    trial.groups = await directory.groupsOf(person);
    const roles = new Set<string>();
    for (const { roleId } of await rolesOfGroups(work, trial.groups))
      roles.add((await getRecord(work, 'roles', roleId)).name);
    if (roles.size > 0) note(true, t('ldap.roles', { roles: [...roles].toSorted().join(', ') }));
    else note(false, t('ldap.no-roles'));
    if (!input.password) return;
    const rejection = await directory.rejectionOf(person, input.password);
    note(!rejection, rejection ?? t('ldap.password-accepted'));
  }

  try {
    await withDirectory(settings, tryPerson);
  } catch (error) {
    if (!(error instanceof DirectoryFailure)) throw error;
    note(false, error.message);
  }
  return trial;
}
