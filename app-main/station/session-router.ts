import { z } from 'zod';

import { enrolmentRequestSchema } from './identity.ts';
import { anyone, router } from './procedures.ts';

export const credentialsSchema = z.object({
  login: z.string().min(1).max(200),
  password: z.string().min(1).max(200),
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
  })),
  enrol: anyone
    .input(enrolmentRequestSchema)
    .mutation(({ ctx, input }) => ctx.station.enrol(input)),
  signIn: anyone
    .input(credentialsSchema)
    .mutation(({ ctx, input }) => ctx.station.sessions.signIn(input)),
  signOut: anyone.mutation(({ ctx }) => ctx.station.sessions.signOut()),
});
