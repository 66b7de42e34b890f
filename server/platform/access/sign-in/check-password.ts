import { cleanText } from '#shared/schemas.ts';
import type { Platform } from '../../platform.ts';
import { read } from '../../work.ts';
import type { Account } from '../account.ts';
import { operatorOf } from '../actors.ts';
import { accountOfPerson } from '../ldap/accounts.ts';
import { withDirectory } from '../ldap/connection.ts';
import { DirectoryFailure } from '../ldap/explain-failure.ts';
import type { Person } from '../ldap/searches.ts';
import { directoryInUse } from '../ldap/settings.ts';
import { isLockedOut } from '../lock-out.ts';
import { matchesPassword } from '../passwords.ts';
import { policyOf } from '../policy.ts';

export interface Finding {
  /** As it was before the check. */
  account?: Account;
  /** `unjudged` is a directory user's password that the directory could not be asked about. */
  password: 'right' | 'wrong' | 'unjudged';
  /** The directory's entry and groups, when it accepted the password. */
  person?: Person & { groups: string[] };
  directoryFailure?: DirectoryFailure;
}

/**
 * The slow part of signing in, done outside any transaction. Every attempt that fails costs one
 * hash and one search of the directory, so that neither time nor an outage shows who exists.
 */
export async function checkPassword(
  platform: Platform,
  typed: { login: string; password: string },
): Promise<Finding> {
  const { reader } = platform.database;
  const login = cleanText(typed.login).toLowerCase();
  const policy = await policyOf(reader);
  const mayTry = (account: Account): boolean =>
    account.active === 1 && !isLockedOut(account, policy, platform.clock());

  const named = await reader
    .selectFrom('users')
    .selectAll()
    .where('login', '=', login)
    .executeTakeFirst();
  const local = named?.fromDirectory ? undefined : named;
  const matches = await matchesPassword(typed.password, local?.passwordHash);
  if (local && matches && mayTry(local)) return { account: local, password: 'right' };

  const settings = await read(operatorOf(platform), directoryInUse);
  if (!settings) return { account: named, password: 'wrong' };
  try {
    return await withDirectory(settings, async (directory): Promise<Finding> => {
      const person = await directory.findPerson(login);
      if (local || !person) return { account: named, password: 'wrong' };
      const account = await accountOfPerson(reader, person);
      // Tries at an account that is locked here must not go on to lock it in the domain.
      if (person.disabled || (account && !mayTry(account))) return { account, password: 'wrong' };
      const groups = await directory.groupsOf(person);
      return (await directory.rejectionOf(person, typed.password))
        ? { account, password: 'wrong' }
        : { account, password: 'right', person: { ...person, groups } };
    });
  } catch (error) {
    if (!(error instanceof DirectoryFailure)) throw error;
    return { account: named, password: local ? 'wrong' : 'unjudged', directoryFailure: error };
  }
}
