import { messageOf, Refusal, refuse } from '#shared/refusal.ts';
import type { TextKey } from '#shared/texts/index.ts';

/** An open line to a device. */
export interface Channel {
  /** False for a spooler, which takes whole jobs and answers nothing. */
  twoWay: boolean;
  /** Resolves once the bytes have left, and rejects if the device does not take them in time. */
  write(bytes: Buffer): Promise<void>;
  close(): Promise<void>;
}

export interface ChannelListener {
  onData(bytes: Buffer): void;
  /** The device has gone. */
  onLost(): void;
}

export const WRITE_TIMEOUT_MILLISECONDS = 3000;

export async function within<Result>(milliseconds: number, work: Promise<Result>): Promise<Result> {
  const late = Promise.withResolvers<never>();
  const timer = setTimeout(() => late.reject(refuse('devices.no-answer')), milliseconds);
  try {
    return await Promise.race([work, late.promise]);
  } finally {
    clearTimeout(timer);
  }
}

/** serialport gives the system's sentence and no code, so both are matched. */
const CAUSES: [RegExp, TextKey][] = [
  [/ENOENT|ENODEV|ENXIO|No such|not found/i, 'devices.unplugged'],
  [/EACCES|EPERM|denied/i, 'devices.denied'],
  [/EBUSY|busy|lock/i, 'devices.busy'],
  [/ENOTFOUND|EAI_AGAIN/, 'devices.unknown-host'],
  [/ECONNREFUSED|UNREACH|EHOSTDOWN|ETIMEDOUT/, 'devices.unreachable'],
];

/** A sentence that names why the device at the address failed, and what to do. */
export function faultOf(error: unknown, address: string): string {
  if (error instanceof Refusal) return error.message;
  const cause = messageOf(error);
  const [, id = 'devices.failed'] =
    CAUSES.find(([pattern]) => pattern.test(cause.replaceAll(address, ''))) ?? [];
  return refuse(id, { address, cause }).message;
}
