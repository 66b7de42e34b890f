import { randomInt } from 'node:crypto';
import { Secret, TOTP } from 'otpauth';
import { qrSvg } from '#shared/printing/barcodes.ts';
import { hashOf } from '#shared/signing.ts';
import { insertRows } from '../database/queries.ts';
import { lockRecord } from '../records.ts';
import type { Work } from '../work.ts';
import { auditAccount, noteOnAccount, type Account } from './account.ts';
import { assertEveryCampus } from './scope.ts';
import { endSessionsOf } from './sessions.ts';

const RECOVERY_CODES = 8;
/** Thirty-two characters, without those that are misread. Sixteen of them make 80 bits. */
const ALPHABET = 'ABCDEFGHJKLMNPQRSTUVWXYZ23456789';

/** What an authenticator app takes: `qr` is an SVG of its address, and `secret` can be typed. */
export type Offer = { secret: string; qr: string };

export async function roleNeedsSecondFactor(work: Work, userId: string): Promise<boolean> {
  const role = await work.db
    .selectFrom('userRoles')
    .innerJoin('roles', 'roles.id', 'userRoles.roleId')
    .select('roles.id')
    .where('userRoles.userId', '=', userId)
    .where('roles.needsSecondFactor', '=', 1)
    .limit(1)
    .executeTakeFirst();
  return role !== undefined;
}

/** Makes a secret, which counts for nothing until `confirmOffer` gets a code of it. */
export async function offerSecret(work: Work, account: Account): Promise<Offer> {
  const secret = new Secret({ size: 20 });
  // In the address, a colon ends the issuer.
  const issuer = work.institution.name.replaceAll(':', ' ').slice(0, 60).toWellFormed();
  await noteOnAccount(work, account.id, {
    offeredSecret: work.platform.secrets.protect(secret.base32),
  });
  const address = new TOTP({ issuer, label: account.login, secret }).toString();
  return { secret: secret.base32, qr: await qrSvg(address) };
}

/** Returns her recovery codes, which are not shown again; or nothing if the code is wrong. */
export async function confirmOffer(
  work: Work,
  account: Account,
  code: string,
): Promise<string[] | undefined> {
  const factorStep = stepOf(work, account.offeredSecret, code, null);
  if (factorStep === undefined) return undefined;
  await noteOnAccount(work, account.id, {
    factorSecret: account.offeredSecret,
    offeredSecret: null,
    factorStep,
  });
  const codes = Array.from({ length: RECOVERY_CODES }, () => readableCode(4));
  await work.db.deleteFrom('recoveryCodes').where('userId', '=', account.id).execute();
  await insertRows(
    work.db,
    'recoveryCodes',
    codes.map((each) => ({ userId: account.id, codeHash: hashOf(bare(each)) })),
  );
  await auditAccount(work, account, 'second-factor-set');
  return codes;
}

/** Takes the app's code or a recovery code, and each only once. The caller holds the account's row. */
export async function spendCode(work: Work, account: Account, code: string): Promise<boolean> {
  const factorStep = stepOf(work, account.factorSecret, code, account.factorStep);
  if (factorStep !== undefined) {
    await noteOnAccount(work, account.id, { factorStep });
    return true;
  }
  const { numDeletedRows } = await work.db
    .deleteFrom('recoveryCodes')
    .where('userId', '=', account.id)
    .where('codeHash', '=', hashOf(bare(code)))
    .executeTakeFirstOrThrow();
  if (numDeletedRows > 0n) await auditAccount(work, account, 'recovery-code-used');
  return numDeletedRows > 0n;
}

export async function dropSecondFactor(work: Work, account: Account): Promise<void> {
  if (!account.factorSecret) return;
  await noteOnAccount(work, account.id, {
    factorSecret: null,
    offeredSecret: null,
    factorStep: null,
  });
  await work.db.deleteFrom('recoveryCodes').where('userId', '=', account.id).execute();
  await auditAccount(work, account, 'second-factor-removed');
}

/** For a lost phone. It signs the user out everywhere. */
export async function resetSecondFactor(work: Work, { id }: { id: string }): Promise<void> {
  assertEveryCampus(work);
  await dropSecondFactor(work, await lockRecord(work, 'users', id));
  await endSessionsOf(work, id);
}

/** Random groups of four, for a person to copy: `K7QD-M2XA`. */
export function readableCode(groups: number): string {
  const group = (): string =>
    Array.from({ length: 4 }, () => ALPHABET.charAt(randomInt(ALPHABET.length))).join('');
  return Array.from({ length: groups }, group).join('-');
}

/** The code's time step, if it is this one or a neighbour, and later than the last one used. */
function stepOf(
  work: Work,
  stored: string | null,
  code: string,
  lastStep: number | null,
): number | undefined {
  const token = bare(code);
  if (!stored || !/^\d{6}$/.test(token)) return undefined;
  const totp = new TOTP({ secret: Secret.fromBase32(work.platform.secrets.reveal(stored)) });
  const timestamp = Date.parse(work.now);
  const drift = totp.validate({ token, timestamp, window: 1, afterCounter: lastStep });
  return drift === null ? undefined : totp.counter({ timestamp }) + drift;
}

function bare(code: string): string {
  return code.replace(/[\s-]/g, '').toUpperCase();
}
