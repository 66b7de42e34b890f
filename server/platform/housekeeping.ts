import { DAY_MILLISECONDS } from '#shared/dates.ts';
import { registered } from './module.ts';
import type { Platform } from './platform.ts';
import { sealChains } from './seals/seal-chains.ts';

const KEEP_ANSWERS_DAYS = 7;

/** Routine work. Every server process runs it, so it must be safe for two to run it at once. */
export interface Chore {
  name: string;
  everySeconds: number;
  run(platform: Platform): Promise<void>;
}

export const platformChores: Chore[] = [
  { name: 'seal', everySeconds: 2, run: sealChains },
  { name: 'purge', everySeconds: 3600, run: purgeExpired },
];

/** Starts the server's routine work, and returns the function that stops it. */
export function startHousekeeping(platform: Platform): () => Promise<void> {
  const stops = registered(platform, 'chores').map((chore) => repeat(platform, chore));
  return async () => {
    await Promise.all(stops.map((stop) => stop()));
    await sealChains(platform);
  };
}

function repeat(platform: Platform, chore: Chore): () => Promise<void> {
  let running: Promise<void> | undefined;
  const timer = setInterval(() => {
    running ??= chore
      .run(platform)
      .catch((error: unknown) =>
        platform.log.error({ err: error, chore: chore.name }, 'Housekeeping failed'),
      )
      .finally(() => (running = undefined));
  }, chore.everySeconds * 1000);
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
