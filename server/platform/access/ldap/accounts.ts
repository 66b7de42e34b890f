import { cleanText } from '#shared/schemas.ts';
import { hashOf } from '#shared/signing.ts';
import { t } from '#shared/texts/index.ts';
import { closeAlert, raiseAlert } from '../../alerts/alerts.ts';
import type { Db } from '../../database/tables.ts';
import { findInstitution } from '../../institution/load-institution.ts';
import type { Platform } from '../../platform.ts';
import { insertRecord, lockRecord, updateRecord } from '../../records.ts';
import { read, transact, type Work } from '../../work.ts';
import { noteOnAccount, type Account } from '../account.ts';
import { operatorOf } from '../actors.ts';
import { assignRoles, loginSchema, type Assignment } from '../save-user.ts';
import { endSessionsOf } from '../sessions.ts';
import { withDirectory } from './connection.ts';
import { DirectoryFailure } from './explain-failure.ts';
import { rolesOfGroups } from './groups.ts';
import type { Person } from './searches.ts';
import { directoryInUse } from './settings.ts';

/** Hers by the entry's id, or one that an administrator has marked as the directory's for her login. */
export async function accountOfPerson(db: Db, person: Person): Promise<Account | undefined> {
  const accounts = db.selectFrom('users').selectAll().where('fromDirectory', '=', 1);
  return (
    (await accounts.where('directoryId', '=', person.id).executeTakeFirst()) ??
    accounts
      .where('directoryId', 'is', null)
      .where('login', '=', person.login.toLowerCase())
      .executeTakeFirst()
  );
}

/** Why this entry can have no account here, whatever its groups. */
export async function obstacleFor(work: Work, person: Person): Promise<string | undefined> {
  const login = loginSchema.safeParse(person.login).data;
  if (!login) return t('ldap.login-unusable', { login: person.login });
  const holder = await work.db
    .selectFrom('users')
    .select('id')
    .where('login', '=', login)
    .executeTakeFirst();
  const own = await accountOfPerson(work.db, person);
  return holder && holder.id !== own?.id ? t('ldap.login-taken', { login }) : undefined;
}

/**
 * Makes or updates the account of someone whom the directory knows, with the roles of her groups.
 * Returns its id if she has any. It never takes over an account that is someone else's.
 */
export async function admitPerson(
  visitor: Work,
  person: Person & { groups: string[] },
): Promise<string | undefined> {
  const work = asDirectory(visitor);
  const roles = await rolesOfGroups(work, person.groups);
  const known = await accountOfPerson(work.db, person);
  if (roles.length === 0) {
    if (known) await setRoles(work, known, []);
    return undefined;
  }
  const obstacle = await obstacleFor(work, person);
  if (obstacle) {
    const topic = `directory-login:${person.id}`;
    await raiseAlert(work, { topic, text: 'ldap.login-alert', values: { reason: obstacle } });
    return undefined;
  }

  const login = loginSchema.parse(person.login);
  const subject = { kind: 'user', label: login };
  const values = { login, name: cleanText(person.name.slice(0, 200)) || login };
  const id =
    known?.id ??
    (await insertRecord(work, 'users', subject, {
      ...values,
      passwordHash: '',
      active: 1,
      fromDirectory: 1,
      createdAt: work.now,
    }));
  await updateRecord(work, 'users', { ...subject, id }, values);
  await noteOnAccount(work, id, {
    directoryId: person.id,
    passwordHash: `directory:${hashOf(person.passwordStamp)}`,
  });
  await setRoles(work, { id, login }, roles);
  return id;
}

async function setRoles(
  work: Work,
  { id, login }: Pick<Account, 'id' | 'login'>,
  roles: Assignment[],
): Promise<void> {
  await lockRecord(work, 'users', id);
  await assignRoles(work, { id, login, isNew: false }, roles);
  if (roles.length === 0) await endSessionsOf(work, id);
}

function asDirectory(work: Work): Work {
  return { ...work, actor: { ...work.actor, userId: null, name: t('ldap.actor') } };
}

export function noteDirectoryState(work: Work, failure?: DirectoryFailure): Promise<void> {
  const topic = 'directory';
  return failure
    ? raiseAlert(work, { topic, text: 'ldap.away-alert', values: { reason: failure.message } })
    : closeAlert(work, topic);
}

/** Lets rights follow the directory between sign-ins. While it is away, nobody loses anything. */
export async function followDirectory(platform: Platform): Promise<void> {
  const { reader } = platform.database;
  const operator = operatorOf(platform);
  const settings = (await findInstitution(reader)) && (await read(operator, directoryInUse));
  if (!settings) return;
  const accounts = await reader
    .selectFrom('users')
    .select(['id', 'login', 'directoryId'])
    .where('directoryId', 'is not', null)
    .where('active', '=', 1)
    .execute();

  let failure: DirectoryFailure | undefined;
  try {
    await withDirectory(settings, async (directory) => {
      for (const account of accounts) {
        const person = await directory.findPerson(account.login);
        if (person?.id === account.directoryId && !person.disabled) {
          const groups = await directory.groupsOf(person);
          await transact(operator, (work) => admitPerson(work, { ...person, groups }));
        } else {
          await transact(operator, async (work) => {
            // An administrator may have made her a local user meanwhile.
            if ((await lockRecord(work, 'users', account.id)).fromDirectory)
              await setRoles(asDirectory(work), account, []);
          });
        }
      }
    });
  } catch (error) {
    if (!(error instanceof DirectoryFailure)) throw error;
    failure = error;
  }
  await transact(operator, (work) => noteDirectoryState(work, failure));
}
