import { z } from 'zod';
import type { SignedInUser } from '#shared/access.ts';
import { found, refuse } from '#shared/refusal.ts';
import { t } from '#shared/texts/index.ts';
import { getRecord } from '../../records.ts';
import type { Context } from '../../rpc/context.ts';
import { auditAccount, daysHavePassed, noteOnAccount } from '../account.ts';
import { findActiveUser } from '../actors.ts';
import { assertAcceptable, setOwnPassword } from '../password-rules.ts';
import { passwordMarkOf, typedPasswordSchema } from '../passwords.ts';
import { confirmOffer, offerSecret, roleNeedsSecondFactor, spendCode } from '../second-factor.ts';
import { endSessionsOf, findSession, setSessionLock, startSession } from '../sessions.ts';
import { authenticate, type Proof } from './authenticate.ts';

export const credentialsSchema = z.object({
  login: z.string().max(200),
  password: typedPasswordSchema,
  /** From her authenticator app, or a recovery code. */
  code: z.string().max(40).optional(),
});

export const signInSchema = credentialsSchema.extend({
  /** Read only when the password has expired, or must be changed at first sign-in. */
  newPassword: typedPasswordSchema.optional(),
  /** A page that will report its user's keys. Its session locks when they stop. */
  browser: z.boolean().optional(),
  /** Goes on with the caller's own session, if it still stands, on the password alone. */
  unlock: z.boolean().optional(),
});

export interface Recognised {
  user: SignedInUser;
  passwordMark: string;
}

export interface SignedIn extends Recognised {
  token: string;
  passwordChanged?: boolean;
  /** When this sign-in set up her second factor. */
  recoveryCodes?: string[];
}

type Visit = Pick<Context, 'platform' | 'place' | 'workstation'>;

/**
 * Each further step is a refusal that the caller answers by sending everything again, with the
 * one thing more. So there is no half-signed-in session, and nothing is stored until all is right.
 */
export function signIn(
  context: Visit & Pick<Context, 'token'>,
  input: z.output<typeof signInSchema>,
): Promise<SignedIn> {
  return authenticate<SignedIn>(context, input, async (proof) => {
    const { work, account, policy } = proof;
    const held = input.unlock ? context.token : undefined;
    if (held && (await findSession(work.platform, work.db, held))?.userId === account.id) {
      await setSessionLock(work, held, false);
      await auditAccount(work, account, 'screen-unlocked');
      return { token: held, ...(await recognise(context, proof)) };
    }

    const outdated = whyOutdated(proof);
    const newPassword = outdated && input.newPassword;
    if (outdated && !newPassword) return refuse('access.new-password-needed', { why: outdated });
    if (newPassword) {
      const owner = { login: account.login, own: account, field: 'newPassword' };
      await assertAcceptable(work, newPassword, owner);
    }

    let recoveryCodes: string[] | undefined;
    if (account.factorSecret) {
      if (!input.code) return refuse('access.code-needed');
      if (!(await spendCode(work, account, input.code))) return proof.wrongCode();
    } else if (await roleNeedsSecondFactor(work, account.id)) {
      if (!input.code || !account.offeredSecret)
        return refuse('access.enrolment-needed', await offerSecret(work, account));
      recoveryCodes = await confirmOffer(work, account, input.code);
      if (!recoveryCodes) return refuse('access.wrong-code', {}, 'code');
    }

    await noteOnAccount(work, account.id, {
      lastSignInAt: work.now,
      quietSince: work.now,
      passwordSetAt: account.passwordSetAt ?? work.now,
    });
    if (newPassword) await setOwnPassword(work, account, newPassword);
    if (newPassword || policy.singleSession) await endSessionsOf(work, account.id);
    await auditAccount(work, account, 'signed-in');
    const token = await startSession(work, account.id, input.browser ?? false);
    const passwordChanged = Boolean(newPassword);
    return { token, recoveryCodes, passwordChanged, ...(await recognise(context, proof)) };
  });
}

/** Proves who a second person at a till is. It starts no session, and so ends none of hers. */
export function witness(
  visit: Visit,
  input: z.output<typeof credentialsSchema>,
): Promise<Recognised> {
  return authenticate<Recognised>(visit, input, async (proof) => {
    const { work, account } = proof;
    const unenrolled = !account.factorSecret && (await roleNeedsSecondFactor(work, account.id));
    if (unenrolled || whyOutdated(proof)) return refuse('access.sign-in-first');
    if (account.factorSecret) {
      if (!input.code) return refuse('access.code-needed');
      if (!(await spendCode(work, account, input.code))) return proof.wrongCode();
    }
    await noteOnAccount(work, account.id, {
      quietSince: work.now,
      passwordSetAt: account.passwordSetAt ?? work.now,
    });
    await auditAccount(work, account, 'witnessed');
    return recognise(visit, proof);
  });
}

function whyOutdated({ work, account, policy }: Proof): string | undefined {
  if (account.fromDirectory) return undefined;
  if (account.mustChange) return t('password.issued');
  return daysHavePassed(work, account.passwordSetAt, policy.expiryDays)
    ? t('password.expired')
    : undefined;
}

async function recognise({ workstation }: Visit, { work, account }: Proof): Promise<Recognised> {
  return {
    user: found(await findActiveUser(work.platform, work.db, account.id, workstation?.id)),
    passwordMark: passwordMarkOf((await getRecord(work, 'users', account.id)).passwordHash),
  };
}
