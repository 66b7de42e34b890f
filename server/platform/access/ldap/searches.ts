import {
  AndFilter,
  EqualityFilter,
  OrFilter,
  ResultCodeError,
  type Client,
  type Entry,
  type Filter,
} from 'ldapts';
import { hashOf } from '#shared/signing.ts';
import type { DirectorySettings } from './settings.ts';

/** Active Directory's `sAMAccountType` of a user, as against a computer or a group. */
const USER_OBJECT = String(0x30000000);
/** The bit of `userAccountControl` that disables an account. */
const ACCOUNT_DISABLED = 0x2;
/** A referral and no such object: a group of another domain, or one hidden from us. */
const OUT_OF_REACH = [10, 32];

export interface Person {
  dn: string;
  /** It outlasts a rename, and is not given to a newcomer who gets her login. */
  id: string;
  /** As the directory spells it. */
  login: string;
  name: string;
  disabled: boolean;
  /** Changes with her password, where the directory tells. */
  passwordStamp: string;
  memberOf: string[];
}

/** A filter is built as a structure and never parsed from text, so what was typed is only a value. */
function equals(attribute: string, value: string): Filter {
  return new EqualityFilter({ attribute, value });
}

function valuesOf(entry: Entry | undefined, attribute: string): string[] {
  const [, values = []] =
    Object.entries(entry ?? {}).find(([name]) => name.toLowerCase() === attribute.toLowerCase()) ??
    [];
  return [values].flat().map((value) => (Buffer.isBuffer(value) ? value.toString('hex') : value));
}

/** The one entry with this login. Active Directory also takes `DOMAIN\login` and `login@domain`. */
export async function findPerson(
  client: Client,
  settings: DirectorySettings,
  typed: string,
): Promise<Person | undefined> {
  const isActiveDirectory = settings.kind === 'active-directory';
  const attribute = settings.loginAttribute ?? (isActiveDirectory ? 'sAMAccountName' : 'uid');
  const login = isActiveDirectory ? typed.replace(/^[^\\]+\\/, '') : typed;
  if (!login) return undefined;
  const names = [equals(attribute, login), equals('userPrincipalName', login)];
  const { searchEntries } = await client.search(settings.searchBase ?? '', {
    filter: isActiveDirectory
      ? new AndFilter({
          filters: [equals('sAMAccountType', USER_OBJECT), new OrFilter({ filters: names })],
        })
      : equals(attribute, login),
    attributes: [
      attribute,
      'displayName',
      'cn',
      'memberOf',
      ...(isActiveDirectory
        ? ['objectGUID', 'userAccountControl', 'pwdLastSet']
        : ['entryUUID', 'pwdChangedTime']),
    ],
    explicitBufferAttributes: ['objectGUID'],
  });
  const [entry] = searchEntries;
  if (!entry || searchEntries.length > 1) return undefined;

  const first = (...attributes: string[]): string | undefined =>
    attributes.flatMap((name) => valuesOf(entry, name))[0];
  return {
    dn: entry.dn,
    id: first('objectGUID', 'entryUUID') ?? hashOf(comparable(entry.dn)),
    login: first(attribute) ?? login,
    name: first('displayName', 'cn') ?? login,
    disabled: (Number(first('userAccountControl') ?? 0) & ACCOUNT_DISABLED) !== 0,
    passwordStamp: first('pwdLastSet', 'pwdChangedTime') ?? '',
    memberOf: valuesOf(entry, 'memberOf'),
  };
}

/** Her groups, and the groups that hold those, to any depth. A ring of groups ends the walk. */
export async function groupsOf(
  client: Client,
  settings: DirectorySettings,
  person: Person,
): Promise<string[]> {
  // `memberOf` lists direct groups only, and never the primary one. Other directories may lack it.
  const holdersOf = (dn: string): Promise<string[]> =>
    settings.kind === 'active-directory'
      ? memberOf(client, dn)
      : groupsListing(client, settings, dn, dn === person.dn ? person.login : undefined);

  const groups = new Map<string, string>();
  let level = [...person.memberOf, ...(await holdersOf(person.dn))];
  while (level.length > 0) {
    const fresh = level.filter((dn) => !groups.has(comparable(dn)));
    for (const dn of fresh) groups.set(comparable(dn), dn);
    level = [];
    // One at a time: a directory limits how many requests of one connection may wait.
    for (const dn of new Set(fresh)) level.push(...(await holdersOf(dn)));
  }
  return [...groups.values()];
}

async function memberOf(client: Client, dn: string): Promise<string[]> {
  try {
    const { searchEntries } = await client.search(dn, { scope: 'base', attributes: ['memberOf'] });
    return valuesOf(searchEntries[0], 'memberOf');
  } catch (error) {
    if (error instanceof ResultCodeError && OUT_OF_REACH.includes(error.code)) return [];
    throw error;
  }
}

async function groupsListing(
  client: Client,
  settings: DirectorySettings,
  dn: string,
  login: string | undefined,
): Promise<string[]> {
  const filters = [equals('member', dn), equals('uniqueMember', dn)];
  if (login) filters.push(equals('memberUid', login));
  const { searchEntries } = await client.search(settings.searchBase ?? '', {
    filter: new OrFilter({ filters }),
    attributes: ['cn'],
  });
  return searchEntries.map((entry) => entry.dn);
}

/** A name without what directories ignore in it: case, spaces around its parts, ways to escape. */
export function comparable(dn: string): string {
  return dn
    .replace(/\\([^\da-f])/gi, (_, escaped: string) => `\\${escaped.charCodeAt(0).toString(16)}`)
    .replace(/\s*([,=+])\s*/g, '$1')
    .trim()
    .toLowerCase();
}
