import { z } from 'zod';

import { enrolmentRequestSchema } from './identity.ts';
import { anyone, router, signedIn } from './procedures.ts';

export const credentialsSchema = z.object({
  login: z.string().min(1).max(200),
  password: z.string().min(1).max(200),
  code: z.string().max(40).optional(),
});

const signInSchema = credentialsSchema.extend({
  newPassword: z.string().max(200).optional(),
  browser: z.boolean().optional(),
  unlock: z.boolean().optional(),
});

export const sessionRouter = router({
  about: anyone.query(({ ctx: { station } }) => ({
    workstation: station.identity
      ? { code: station.identity.workstation.code, name: station.identity.workstation.name }
      : null,
    serverUrl: station.store.get('serverUrl') ?? null,
    institution:
      station.store.get('setup')?.institution ?? station.store.get('institution') ?? null,
    user: station.sessions.user() ?? null,
    locked: station.sessions.locked(),
  })),
  enrol: anyone
    .input(enrolmentRequestSchema)
    .mutation(({ ctx, input }) => ctx.station.enrol(input)),
  signIn: anyone
    .input(signInSchema)
    .mutation(({ ctx, input }) => ctx.station.sessions.signIn(input)),
  touch: signedIn
    .input(z.object({ agoMilliseconds: z.int().nonnegative() }))
    .mutation(({ ctx, input }) => ctx.station.sessions.touch(input.agoMilliseconds)),
  lock: anyone.mutation(({ ctx }) => ctx.station.sessions.lock()),
  signOut: anyone.mutation(({ ctx }) => ctx.station.sessions.signOut()),
});
