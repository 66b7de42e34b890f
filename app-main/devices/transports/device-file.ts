import { constants, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { refuse } from '#shared/refusal.ts';
import { WRITE_TIMEOUT_MILLISECONDS, type Channel, type ChannelListener } from './channel.ts';

const POLL_MILLISECONDS = 4;

/** Refuses a file, a folder or a disk. A path with nothing there is a device that is unplugged. */
export function assertDeviceFile(address: string): void {
  if (!isAbsolute(address) || isOtherThanDevice(address))
    throw refuse('devices.not-a-device', { address }, 'address');
}

function isOtherThanDevice(address: string): boolean {
  try {
    return statSync(address, { throwIfNoEntry: false })?.isCharacterDevice() === false;
  } catch {
    return true;
  }
}

function zeroIfNotReady(error: NodeJS.ErrnoException): number {
  if (error.code !== 'EAGAIN') throw error;
  return 0;
}

/** A character device such as /dev/usb/lp0. It is never created or truncated, and never blocks. */
export async function openDeviceFile(address: string, listener: ChannelListener): Promise<Channel> {
  assertDeviceFile(address);
  const file = await open(address, constants.O_RDWR | constants.O_NONBLOCK | constants.O_NOCTTY);
  // The path may have come to name something else since it was checked.
  if (!(await file.stat()).isCharacterDevice()) {
    await file.close();
    throw refuse('devices.not-a-device', { address });
  }

  const closing = new AbortController();
  async function readUntilClosed(): Promise<void> {
    while (!closing.signal.aborted) {
      const buffer = Buffer.alloc(64);
      const count = await file.read(buffer).then(({ bytesRead }) => bytesRead, zeroIfNotReady);
      if (count > 0) listener.onData(buffer.subarray(0, count));
      await pause(POLL_MILLISECONDS);
    }
  }
  // A one-way port refuses to be read, and still prints. A lost one fails the next write.
  const reading = readUntilClosed().catch(() => undefined);

  return {
    twoWay: true,
    async write(bytes) {
      const deadline = performance.now() + WRITE_TIMEOUT_MILLISECONDS;
      for (let rest = bytes; rest.length > 0;) {
        if (performance.now() > deadline) throw refuse('devices.no-answer');
        const count = await file.write(rest).then((done) => done.bytesWritten, zeroIfNotReady);
        if (count === 0) await pause(POLL_MILLISECONDS);
        rest = rest.subarray(count);
      }
    },
    async close() {
      closing.abort();
      await reading;
      await file.close();
    },
  };
}
