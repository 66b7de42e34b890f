import { argon2, randomBytes, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import { z } from 'zod';
import { hashOf } from '#shared/signing.ts';

export const DEFAULT_MIN_LENGTH = 10;

/** The first administrator's password, which is chosen before there is a policy to edit. */
export const passwordSchema = z.string().min(DEFAULT_MIN_LENGTH).max(200);
/** Any other password. The policy judges it. */
export const typedPasswordSchema = z.string().max(200);

// OWASP's minimum for Argon2id: 19 MiB, two passes, one lane.
const COST = { memory: 19_456, passes: 2, parallelism: 1 };
const STORED = /^\$argon2id\$v=19\$m=(\d+),t=(\d+),p=(\d+)\$([^$]+)\$([^$]+)$/;

function derive(password: string, nonce: Buffer, cost: typeof COST): Promise<Buffer> {
  return promisify(argon2)('argon2id', {
    message: password.normalize('NFKC'),
    nonce,
    tagLength: 32,
    ...cost,
  });
}

function unpadded(bytes: Buffer): string {
  return bytes.toString('base64').replace(/=+$/, '');
}

/** In the PHC string format, so that the cost can rise without locking anyone out. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const tag = await derive(password, salt, COST);
  return `$argon2id$v=19$m=${COST.memory},t=${COST.passes},p=${COST.parallelism}$${unpadded(salt)}$${unpadded(tag)}`;
}

/** Takes as long without a stored hash as with one, so that timing does not reveal who exists. */
export async function matchesPassword(
  password: string,
  stored: string | undefined,
): Promise<boolean> {
  const [, memory, passes, parallelism, salt, tag] = STORED.exec(stored ?? '') ?? [];
  if (!salt || !tag) {
    await hashPassword(password);
    return false;
  }
  const derived = await derive(password, Buffer.from(salt, 'base64'), {
    memory: Number(memory),
    passes: Number(passes),
    parallelism: Number(parallelism),
  });
  return timingSafeEqual(derived, Buffer.from(tag, 'base64'));
}

/** Changes whenever the password does, and tells nothing about it. */
export function passwordMarkOf(stored: string): string {
  return hashOf(STORED.exec(stored)?.[4] ?? stored).slice(0, 12);
}
