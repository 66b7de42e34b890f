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
