import type { TextKey } from './texts/index.ts';

type Named<Key> = Key extends `permission.${infer Name}` ? Name : never;

/** A permission exists once the catalogue says what it allows. */
export type Permission = Named<TextKey>;

/** The campuses on which a permission holds. */
export type Scope = 'all' | string[];

export type Grants = Partial<Record<Permission, Scope>>;

export interface SignedInUser {
  id: string;
  login: string;
  name: string;
  roles: string[];
  grants: Grants;
  /** Absent for an API token, and for a user whom a station remembers from an older server. */
  rules?: SignInRules;
}

/** What a screen and an offline station must know of the policy and of this account. */
export interface SignInRules {
  /** Zero is never. */
  idleMinutes: number;
  maxFailures: number;
  singleSession: boolean;
  fromDirectory: boolean;
  hasSecondFactor: boolean;
  worksOffline: boolean;
}

/** Refusals that follow a right password, and ask for one thing more. */
export const SIGN_IN_STEPS: readonly TextKey[] = [
  'access.new-password-needed',
  'access.enrolment-needed',
  'access.code-needed',
];

/** Whether a permission only lets its holder look. */
export function onlyReads(permission: Permission): boolean {
  return /\.(view|read)$/.test(permission) || permission === 'checks.run';
}

export function covers(scope: Scope | undefined, campusId: string | null): boolean {
  return (
    scope === 'all' || (scope !== undefined && (campusId === null || scope.includes(campusId)))
  );
}

export function widerOf(first: Scope | undefined, second: Scope | undefined): Scope | undefined {
  if (!first || !second) return first ?? second;
  return first === 'all' || second === 'all' ? 'all' : [...new Set([...first, ...second])];
}

/** Where the grants give any one of the permissions; undefined when they give none. */
export function scopeOf(
  grants: Grants,
  needed: Permission | readonly Permission[],
): Scope | undefined {
  return [needed]
    .flat()
    .reduce<Scope | undefined>((scope, name) => widerOf(scope, grants[name]), undefined);
}
