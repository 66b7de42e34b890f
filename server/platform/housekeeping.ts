import { DAY_MILLISECONDS } from '#shared/dates.ts';
import type { Platform } from './platform.ts';
import { sealChains } from './seals/seal-chains.ts';

const SEAL_EVERY_MILLISECONDS = 2000;
const PURGE_EVERY_MILLISECONDS = 3_600_000;
const KEEP_ANSWERS_DAYS = 7;

/** Starts the server's routine work, and returns the function that stops it. */
export function startHousekeeping(platform: Platform): () => Promise<void> {
  const stops = [
    repeat(platform, SEAL_EVERY_MILLISECONDS, sealChains),
    repeat(platform, PURGE_EVERY_MILLISECONDS, purgeExpired),
  ];
  return async () => {
    await Promise.all(stops.map((stop) => stop()));
    await sealChains(platform);
  };
}

function repeat(
  platform: Platform,
  everyMilliseconds: number,
  chore: (platform: Platform) => Promise<void>,
): () => Promise<void> {
  let running: Promise<void> | undefined;
  const timer = setInterval(() => {
    running ??= chore(platform)
      .catch((error: unknown) =>
        platform.log.error({ err: error, chore: chore.name }, 'Housekeeping failed'),
      )
      .finally(() => (running = undefined));
  }, everyMilliseconds);
  return async () => {
    clearInterval(timer);
    await running;
  };
}

export function purgeExpired(platform: Platform): Promise<void> {
  const now = platform.clock();
  const longAgo = new Date(now.getTime() - KEEP_ANSWERS_DAYS * DAY_MILLISECONDS).toISOString();
  return platform.database.transaction(async (db) => {
    await db.deleteFrom('sessions').where('expiresAt', '<', now.toISOString()).execute();
    await db.deleteFrom('files').where('expiresAt', '<', now.toISOString()).execute();
    await db.deleteFrom('answeredRequests').where('answeredAt', '<', longAgo).execute();
    await db.deleteFrom('jobs').where('updatedAt', '<', longAgo).execute();
  });
}
