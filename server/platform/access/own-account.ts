import { Refusal, refuse } from '#shared/refusal.ts';
import { lockRecord } from '../records.ts';
import type { PersonCaller } from '../rpc/procedures.ts';
import { transact } from '../work.ts';
import { assertAcceptable, setOwnPassword } from './password-rules.ts';
import {
  confirmOffer,
  dropSecondFactor,
  offerSecret,
  roleNeedsSecondFactor,
  spendCode,
  type Offer,
} from './second-factor.ts';
import { endSessionsOf } from './sessions.ts';
import { authenticate, type Proof } from './sign-in/authenticate.ts';

/** Asks for the password again. A wrong one counts, so an unattended screen is no place to guess. */
async function confirming<Result>(
  { platform, actor, user }: PersonCaller,
  current: string,
  proceed: (proof: Proof) => Promise<Result | Refusal>,
): Promise<Result> {
  try {
    const credentials = { login: user.login, password: current };
    return await authenticate({ platform, place: actor.place }, credentials, proceed);
  } catch (error) {
    const wrong = error instanceof Refusal && error.id === 'access.wrong-password';
    throw wrong ? refuse('access.wrong-current-password', {}, 'current') : error;
  }
}

/** Signs the user out everywhere, and without `stay`, here too. */
export async function changePassword(
  caller: PersonCaller,
  input: { current: string; password: string; stay?: boolean },
): Promise<void> {
  if (caller.user.rules?.fromDirectory) throw refuse('access.directory-password');
  await confirming(caller, input.current, async ({ work, account }) => {
    await assertAcceptable(work, input.password, { login: account.login, own: account });
    await setOwnPassword(work, account, input.password);
    await endSessionsOf(work, account.id, input.stay ? caller.token : undefined);
  });
}

/** To move to a new phone, she proves the old one or uses a recovery code. */
export function beginSecondFactor(
  caller: PersonCaller,
  { current, code = '' }: { current: string; code?: string },
): Promise<Offer> {
  return confirming<Offer>(caller, current, async ({ work, account, wrongCode }) =>
    account.factorSecret && !(await spendCode(work, account, code))
      ? wrongCode()
      : offerSecret(work, account),
  );
}

/** It takes the secret back, so that nobody can guess at the codes of an offer that she abandoned. */
export function confirmSecondFactor(
  caller: PersonCaller,
  { secret, code }: { secret: string; code: string },
): Promise<{ recoveryCodes: string[] }> {
  return transact(caller, async (work) => {
    const account = await lockRecord(work, 'users', caller.user.id);
    const offered = account.offeredSecret && work.platform.secrets.reveal(account.offeredSecret);
    if (offered !== secret) throw refuse('factor.offer-gone');
    const recoveryCodes = await confirmOffer(work, account, code);
    if (!recoveryCodes) throw refuse('access.wrong-code', {}, 'code');
    await endSessionsOf(work, account.id, caller.token);
    return { recoveryCodes };
  });
}

export function removeSecondFactor(
  caller: PersonCaller,
  { current, code = '' }: { current: string; code?: string },
): Promise<void> {
  return confirming<void>(caller, current, async ({ work, account, wrongCode }) => {
    if (await roleNeedsSecondFactor(work, account.id))
      throw refuse('access.second-factor-required');
    if (!(await spendCode(work, account, code))) return wrongCode();
    return dropSecondFactor(work, account);
  });
}
