import { z } from 'zod';
import { action, nothing, publicAction, publicQuery, router } from '../rpc/procedures.ts';
import { transact } from '../work.ts';
import { passwordSchema } from './passwords.ts';
import { changePassword, signIn, signOut } from './sessions.ts';

export const accessRouter = router({
  signIn: publicAction(
    z.object({ login: z.string().max(200), password: z.string().max(200) }),
    async (context, input) => {
      const session = await signIn(context.platform, context.place, input);
      context.setSessionCookie(session.token);
      return session;
    },
  ),
  signOut: publicAction(nothing, async (context) => {
    if (context.token) await signOut(context.platform, context.token);
    context.setSessionCookie(null);
  }),
  me: publicQuery(nothing, async (context) => context.user ?? null),
  changePassword: action(
    'signed-in',
    z.object({ current: z.string().max(200), password: passwordSchema }),
    (caller, input) => transact(caller, (work) => changePassword(work, input)),
  ),
});
