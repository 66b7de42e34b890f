import { Refusal, refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { lockRecord } from '../../records.ts';
import type { Context } from '../../rpc/context.ts';
import { transact, type Work } from '../../work.ts';
import { auditAccount, type Account } from '../account.ts';
import { isDormant } from '../dormancy.ts';
import { admitPerson, noteDirectoryState } from '../ldap/accounts.ts';
import { clearFailures, countFailure, isLockedOut } from '../lock-out.ts';
import { policyOf, type Policy } from '../policy.ts';
import { checkPassword, type Finding } from './check-password.ts';

/** A right password, at an account that may sign in. Its row is held. */
export interface Proof {
  work: Work;
  account: Account;
  policy: Policy;
  /** Counts towards the lock-out like a wrong password. Return its refusal, never throw it. */
  wrongCode(): Promise<Refusal>;
}

/**
 * Checks a password, and if it is right runs `proceed` in a transaction. A refusal that `proceed`
 * returns is thrown after the commit, so that what it wrote stays. Attempts at one account take
 * turns at its row, so no burst of them, on however many servers, gets more tries than the policy's.
 */
export async function authenticate<Result>(
  { platform, place }: Pick<Context, 'platform' | 'place'>,
  credentials: { login: string; password: string },
  proceed: (proof: Proof) => Promise<Result | Refusal>,
): Promise<Result> {
  const finding = await checkPassword(platform, credentials);
  const { person, directoryFailure } = finding;
  const actor = { userId: null, name: t('access.stranger'), grants: {}, place };

  const outcome = await transact({ platform, actor, scope: [] }, async (anonymous) => {
    if (person || directoryFailure) await noteDirectoryState(anonymous, directoryFailure);
    const policy = await policyOf(anonymous.db);
    const admitted = person && (await admitPerson(anonymous, person));
    const id = admitted ?? finding.account?.id;
    const refusal = refuse(directoryFailure ? 'access.directory-away' : 'access.wrong-password');
    if (!id) {
      // What was typed is not recorded: people put their password in the login's box by mistake.
      await auditAccount(anonymous, { id: '', login: t('access.unknown-login') }, 'sign-in-failed');
      return refusal;
    }

    const account = await lockRecord(anonymous, 'users', id);
    const work = { ...anonymous, actor: { ...actor, userId: id, name: account.name } };
    const fail = async (reason: Reason): Promise<void> => {
      await auditAccount(work, account, 'sign-in-failed', { reason: t(`refused.${reason}`) });
      if (reason === 'password' || reason === 'code') await countFailure(work, account, policy);
    };
    const reason = await reasonToRefuse(work, account, policy, { ...finding, admitted });
    if (reason) {
      await fail(reason);
      return refusal;
    }

    const result = await proceed({
      work,
      account,
      policy,
      async wrongCode() {
        await fail('code');
        return refuse('access.wrong-code', {}, 'code');
      },
    });
    // Only here, or a right password would buy more guesses at the code.
    if (!(result instanceof Refusal)) await clearFailures(work, account);
    return result;
  });
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}

type Reason = 'disabled' | 'locked' | 'directory' | 'password' | 'no-group' | 'dormant' | 'code';

async function reasonToRefuse(
  work: Work,
  account: Account,
  policy: Policy,
  { account: checked, password, person, admitted }: Finding & { admitted?: string },
): Promise<Reason | undefined> {
  if (!account.active) return 'disabled';
  if (isLockedOut(account, policy, new Date(work.now))) return 'locked';
  if (password === 'unjudged') return 'directory';
  if (password === 'wrong') return 'password';
  if (person && !admitted) return 'no-group';
  // It was reset while the old one was being checked.
  if (!person && account.passwordHash !== checked?.passwordHash) return 'password';
  return (await isDormant(work, account, policy)) ? 'dormant' : undefined;
}
