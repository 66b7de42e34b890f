import type { PrinterSettings } from '#shared/device-settings.ts';
import type { Channel } from '../transports/channel.ts';
import { ASK_STATUS, conditionOf, isStatusByte, type Condition } from './commands.ts';
import type { Transport } from './connection.ts';

export interface Conversation extends Channel {
  /** `silent` when no answer comes in time, and `lost` when the line drops first. */
  ask(waitMilliseconds: number): Promise<Condition | 'silent' | 'lost'>;
}

/** One connection to a printer. `onAnswer` also hears an answer that comes too late for `ask`. */
export async function converse(
  transport: Transport,
  settings: PrinterSettings,
  onAnswer: () => void,
): Promise<Conversation> {
  const answers: number[] = [];
  let expected = 0;
  let lost = false;
  let wake = (): void => {};

  const channel = await transport.open(settings, {
    onData(bytes) {
      answers.push(...bytes.filter(isStatusByte));
      if (answers.length < expected || expected === 0) return;
      onAnswer();
      wake();
    },
    onLost() {
      lost = true;
      wake();
    },
  });

  async function ask(waitMilliseconds: number): ReturnType<Conversation['ask']> {
    if (!channel.twoWay) return 'silent';
    // Bytes from before the first question answer nothing of ours.
    if (expected === 0) answers.length = 0;
    expected += 2;
    await channel.write(ASK_STATUS);
    if (answers.length < expected && !lost) {
      const woken = Promise.withResolvers<void>();
      wake = woken.resolve;
      // After a busy spell timers run before input is read, so the answer gets one more turn.
      const timer = setTimeout(() => setImmediate(woken.resolve), waitMilliseconds);
      await woken.promise;
      clearTimeout(timer);
    }
    const [offlineCause, paper] = answers.slice(expected - 2);
    if (offlineCause !== undefined && paper !== undefined) return conditionOf(offlineCause, paper);
    return lost ? 'lost' : 'silent';
  }

  return { ...channel, ask };
}
