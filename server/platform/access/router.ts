import { z } from 'zod';
import {
  action,
  byId,
  mutation,
  nothing,
  publicAction,
  publicQuery,
  query,
  router,
} from '../rpc/procedures.ts';
import { transact } from '../work.ts';
import { passwordSchema } from './passwords.ts';
import { listRoles, roleSchema, saveRole } from './save-role.ts';
import { getUser, saveUser, userSchema } from './save-user.ts';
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
  user: query('users.manage', byId, getUser),
  // An action: a mutation keeps a hash of its input, and this input can hold a password.
  saveUser: action('users.manage', userSchema, (caller, input) =>
    transact(caller, (work) => saveUser(work, input)),
  ),
  roles: query('users.manage', nothing, listRoles),
  saveRole: mutation('users.manage', roleSchema, saveRole),
  changePassword: action(
    'signed-in',
    z.object({ current: z.string().max(200), password: passwordSchema }),
    (caller, input) => transact(caller, (work) => changePassword(work, input)),
  ),
});
