import { z } from 'zod';
import {
  action,
  byId,
  mutation,
  nothing,
  personAction,
  publicAction,
  publicQuery,
  query,
  router,
  workstationAction,
} from '../rpc/procedures.ts';
import { read, transact } from '../work.ts';
import { addDutyRule, dutyRuleSchema, removeDutyRule } from './duties.ts';
import { groupSchema, mapGroup, unmapGroup } from './ldap/groups.ts';
import { trialSchema, tryDirectory } from './ldap/try-directory.ts';
import { limitPermission, limitSchema, listLimits } from './limit-permission.ts';
import { offlineLocksSchema, recordOfflineLocks, unlockUser } from './lock-out.ts';
import {
  beginSecondFactor,
  changePassword,
  confirmSecondFactor,
  removeSecondFactor,
} from './own-account.ts';
import { typedPasswordSchema } from './passwords.ts';
import { listRoles, removeRole, roleSchema, saveRole } from './save-role.ts';
import { getUser, saveUser, userSchema } from './save-user.ts';
import { resetSecondFactor } from './second-factor.ts';
import { setSessionLock, signOut, touchSession } from './sessions.ts';
import { credentialsSchema, signIn, signInSchema, witness } from './sign-in/sign-in.ts';

const code = z.string().max(40);
const confirmation = z.object({ current: typedPasswordSchema, code: code.optional() });

// Whatever takes or gives a secret is an action: a mutation keeps its answer and a hash of its input.
export const accessRouter = router({
  signIn: publicAction(signInSchema, async (context, input) => {
    const session = await signIn(context, input);
    context.setSessionCookie(session.token);
    return session;
  }),
  signOut: publicAction(nothing, async (context) => {
    if (context.token) await signOut(context.platform, context.token);
    context.setSessionCookie(null);
  }),
  me: publicQuery(nothing, async (context) => context.user ?? null),
  session: publicQuery(nothing, async ({ user, lockedUser }) => ({
    user: user ?? lockedUser ?? null,
    locked: lockedUser !== undefined,
  })),
  touch: personAction(
    'signed-in',
    z.object({ agoMilliseconds: z.int().min(0).max(3_600_000) }),
    (caller, input) =>
      transact(caller, (work) => touchSession(work, caller.token, input.agoMilliseconds)),
  ),
  lock: personAction('signed-in', nothing, (caller) =>
    transact(caller, (work) => setSessionLock(work, caller.token, true)),
  ),
  witness: workstationAction(credentialsSchema, ({ platform, actor, workstation }, input) =>
    witness({ platform, workstation, place: actor.place }, input),
  ),
  reportOfflineLocks: workstationAction(offlineLocksSchema, (caller, locks) =>
    transact(caller, (work) => recordOfflineLocks(work, locks)),
  ),

  changePassword: personAction(
    'signed-in',
    z.object({
      current: typedPasswordSchema,
      password: typedPasswordSchema,
      stay: z.boolean().optional(),
    }),
    changePassword,
  ),
  beginSecondFactor: personAction('signed-in', confirmation, beginSecondFactor),
  confirmSecondFactor: personAction(
    'signed-in',
    z.object({ secret: code, code }),
    confirmSecondFactor,
  ),
  removeSecondFactor: personAction('signed-in', confirmation, removeSecondFactor),

  user: query('users.manage', byId, getUser),
  saveUser: action('users.manage', userSchema, (caller, input) =>
    transact(caller, (work) => saveUser(work, input)),
  ),
  unlockUser: mutation('users.manage', byId, unlockUser),
  resetSecondFactor: mutation('users.manage', byId, resetSecondFactor),

  roles: query('users.manage', nothing, listRoles),
  saveRole: mutation('users.manage', roleSchema, saveRole),
  removeRole: mutation('users.manage', byId, removeRole),
  addDutyRule: mutation('users.manage', dutyRuleSchema, addDutyRule),
  removeDutyRule: mutation('users.manage', byId, removeDutyRule),
  limits: query('users.manage', nothing, listLimits),
  limitPermission: mutation('users.manage', limitSchema, limitPermission),

  mapGroup: mutation('users.manage', groupSchema, mapGroup),
  unmapGroup: mutation('users.manage', byId, unmapGroup),
  tryDirectory: action('users.manage', trialSchema, (caller, input) =>
    read(caller, (work) => tryDirectory(work, input)),
  ),
});
