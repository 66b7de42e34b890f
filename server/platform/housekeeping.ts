import { DAY_MILLISECONDS } from '#shared/dates.ts';
import { messageOf } from '#shared/refusal.ts';
import release from '../../package.json' with { type: 'json' };
import { registered } from './module.ts';
import type { Platform } from './platform.ts';
import { sealChains } from './seals/seal-chains.ts';

const KEEP_ANSWERS_DAYS = 7;

/** Routine work. Every server process runs it, so it must be safe for two to run it at once. */
export interface Chore {
  name: string;
  everySeconds: number;
  /** Also runs when the server starts. */
  atStart?: boolean;
  run(platform: Platform): Promise<void>;
  atStop?(platform: Platform): Promise<void>;
}

export const platformChores: Chore[] = [
  { name: 'seal', everySeconds: 2, run: sealChains },
  { name: 'purge', everySeconds: 3600, run: purgeExpired },
];

/** Starts the server's routine work, and returns the function that stops it. */
export function startHousekeeping(platform: Platform): () => Promise<void> {
  platform.log.info({ version: release.version }, 'The server started');
  const stops = registered(platform, 'chores').map((chore) => repeat(platform, chore));
  return async () => {
    await Promise.all(stops.map((stop) => stop()));
    await sealChains(platform).catch((error: unknown) =>
      platform.log.error({ err: error }, 'The last rows were left for the next start to seal'),
    );
    platform.log.info('The server stopped');
  };
}

function repeat(platform: Platform, chore: Chore): () => Promise<void> {
  let running: Promise<void> | undefined;
  let lastFailure: string | undefined;
  // During an outage a chore fails in the same way every time, which is logged once.
  function logFailure(error: unknown): void {
    if (messageOf(error) !== lastFailure)
      platform.log.error({ err: error, chore: chore.name }, 'Housekeeping failed');
    lastFailure = messageOf(error);
  }
  function run(): void {
    running ??= chore
      .run(platform)
      .then(() => void (lastFailure = undefined), logFailure)
      .finally(() => (running = undefined));
  }
  const timer = setInterval(run, chore.everySeconds * 1000);
  if (chore.atStart) run();
  return async () => {
    clearInterval(timer);
    await running;
    await chore.atStop?.(platform).catch(logFailure);
  };
}

export function purgeExpired(platform: Platform): Promise<void> {
  const now = platform.clock();
  const longAgo = new Date(now.getTime() - KEEP_ANSWERS_DAYS * DAY_MILLISECONDS).toISOString();
  const lastYear = new Date(now.getTime() - 366 * DAY_MILLISECONDS).toISOString();
  return platform.database.transaction(async (db) => {
    await db.deleteFrom('sessions').where('expiresAt', '<', now.toISOString()).execute();
    await db.deleteFrom('files').where('expiresAt', '<', now.toISOString()).execute();
    await db.deleteFrom('answeredRequests').where('answeredAt', '<', longAgo).execute();
    await db
      .deleteFrom('jobs')
      .where('updatedAt', '<', longAgo)
      .where('outcome', 'is not', null)
      .execute();
    await db
      .deleteFrom('jobLog')
      .where('jobId', 'not in', db.selectFrom('jobs').select('id'))
      .execute();
    await db
      .deleteFrom('backups')
      .where('status', '=', 'removed')
      .where('takenAt', '<', lastYear)
      .execute();
    await db.deleteFrom('alerts').where('closedAt', '<', lastYear).execute();
  });
}
