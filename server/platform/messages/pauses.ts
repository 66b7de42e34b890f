import { closeAlert, raiseAlert } from '../alerts/alerts.ts';
import type { Work } from '../work.ts';
import type { Channel } from './tables.ts';

const FIRST_WAIT_SECONDS = 30;
const LONGEST_WAIT_SECONDS = 1800;
const FAILURES_BEFORE_ALERT = 3;

export function secondsLater({ now }: Work, seconds: number): string {
  return new Date(Date.parse(now) + seconds * 1000).toISOString();
}

/** Half a minute after the first failure, and twice as long after each further one. */
export function retryAt(work: Work, failures: number): string {
  return secondsLater(
    work,
    Math.min(LONGEST_WAIT_SECONDS, FIRST_WAIT_SECONDS * 2 ** (failures - 1)),
  );
}

export async function pauseChannel(work: Work, channel: Channel, problem: string): Promise<void> {
  const paused = await work.db
    .selectFrom('pausedChannels')
    .select('failures')
    .where('channel', '=', channel)
    .executeTakeFirst();
  const failures = (paused?.failures ?? 0) + 1;
  const pause = { failures, problem, resumesAt: retryAt(work, failures) };
  await (paused
    ? work.db.updateTable('pausedChannels').set(pause).where('channel', '=', channel).execute()
    : work.db
        .insertInto('pausedChannels')
        .values({ channel, ...pause })
        .execute());
  if (failures >= FAILURES_BEFORE_ALERT)
    await raiseAlert(work, {
      topic: `messages:${channel}`,
      text: `messages.alert.${channel}`,
      values: { problem },
    });
}

export async function resumeChannel(work: Work, channel: Channel): Promise<void> {
  const { numDeletedRows } = await work.db
    .deleteFrom('pausedChannels')
    .where('channel', '=', channel)
    .executeTakeFirstOrThrow();
  if (numDeletedRows > 0n) await closeAlert(work, `messages:${channel}`);
}
