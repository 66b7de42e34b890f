import { initTRPC } from '@trpc/server';
import { covers, scopeOf, type Permission, type SignedInUser } from '#shared/access.ts';
import { refuse } from '#shared/refusal.ts';
import { asRpcError, formatRpcError } from '#shared/rpc-errors.ts';
import { labelOf } from '#shared/texts/index.ts';
import type { Station } from './station.ts';

const trpc = initTRPC.context<{ station: Station }>().create({ errorFormatter: formatRpcError });

export const { router } = trpc;

/** For whoever is at the screen, signed in or not. */
export const anyone = trpc.procedure.use(async ({ next }) => {
  const result = await next();
  if (!result.ok) throw asRpcError(result.error);
  return result;
});

/** Refuses a user who lacks every one of the permissions on this workstation's campus. */
export function assertPermitted(
  station: Station,
  user: SignedInUser,
  need: Permission | readonly Permission[],
): void {
  const scope = scopeOf(user.grants, need);
  if (!scope)
    throw refuse('access.forbidden', {
      permission: labelOf('permission.', [need].flat()[0] ?? ''),
    });
  if (!covers(scope, station.identity?.workstation.campusId ?? null))
    throw refuse('access.other-campus');
}

export const signedIn = anyone.use(({ ctx, next }) => {
  const user = ctx.station.sessions.user();
  if (!user) throw refuse('access.signed-out');
  if (ctx.station.sessions.locked()) throw refuse('access.screen-locked');
  return next({ ctx: { user } });
});

export function permitted(need: Permission | readonly Permission[]): typeof signedIn {
  return signedIn.use(({ ctx, next }) => {
    assertPermitted(ctx.station, ctx.user, need);
    return next();
  });
}
