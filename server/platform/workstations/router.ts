import { t } from '#shared/texts/index.ts';
import { action, mutation, publicAction, router } from '../rpc/procedures.ts';
import { transact } from '../work.ts';
import {
  enrolmentSchema,
  enrolWorkstation,
  invitationSchema,
  inviteWorkstation,
} from './enrolment.ts';
import { revocationSchema, revokeWorkstation } from './revocation.ts';

export const workstationsRouter = router({
  // An action, because a mutation's answer is stored, and this one is a secret.
  invite: action('workstations.manage', invitationSchema, (caller, input) =>
    transact(caller, (work) => inviteWorkstation(work, input)),
  ),
  revoke: mutation('workstations.manage', revocationSchema, revokeWorkstation),
  enrol: publicAction(enrolmentSchema, ({ platform, place }, input) => {
    const actor = { userId: null, name: t('record.workstation'), grants: {}, place };
    return transact({ platform, actor, scope: 'all' }, (work) => enrolWorkstation(work, input));
  }),
});
