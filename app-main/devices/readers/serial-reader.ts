import { setTimeout as pause } from 'node:timers/promises';
import type { DeviceStatus, ReaderSettings } from '#shared/device-settings.ts';
import { oncePerCard, scanOf, type Scan } from '#shared/scans.ts';
import { t } from '#shared/texts/index.ts';
import { faultOf } from '../transports/channel.ts';
import { openSerial } from '../transports/serial.ts';
import { cardTextOf, splitFrames } from './frames.ts';

export interface Reader {
  status(): DeviceStatus;
  close(): Promise<void>;
}

const RECONNECT_MILLISECONDS = 500;
const QUIET_MILLISECONDS = 300;

/** A scanner or card reader on a serial port, opened again whenever it comes back. */
export function openReader(
  settings: ReaderSettings,
  kind: 'barcode' | 'card',
  onScan: (scan: Scan) => void,
): Reader {
  const { address } = settings;
  if (!address)
    return {
      status: () => ({ state: 'none', message: t('devices.no-reader') }),
      close: async () => {},
    };

  const closing = new AbortController();
  const isNew = oncePerCard();
  let status: DeviceStatus = { state: 'unconfirmed', message: t('devices.opening', { address }) };
  let hangUp = (): void => {};

  async function readUntilLost(): Promise<void> {
    const frames = splitFrames((frame) => {
      const scan = scanOf((kind === 'card' ? cardTextOf(frame) : frame.text) ?? '', kind);
      if (scan && isNew(scan, performance.now())) onScan(scan);
    });
    const lost = Promise.withResolvers<void>();
    hangUp = lost.resolve;
    let quiet: NodeJS.Timeout | undefined;
    const channel = await openSerial(settings, {
      onLost: lost.resolve,
      onData(bytes) {
        clearTimeout(quiet);
        // After a busy spell timers run before input is read. The second one lets it be read first.
        quiet = setTimeout(() => (quiet = setTimeout(frames.flush, 50)), QUIET_MILLISECONDS);
        frames.push(bytes);
      },
    });
    status = { state: 'ready', message: t('devices.listening', { address }) };
    await lost.promise;
    clearTimeout(quiet);
    status = { state: 'fault', message: t('devices.unplugged', { address }) };
    await channel.close();
  }

  async function keepReading(): Promise<void> {
    const { signal } = closing;
    while (!signal.aborted) {
      await readUntilLost().catch((error: unknown) => {
        status = { state: 'fault', message: faultOf(error, address) };
      });
      // The pause rejects only when closing cuts it short.
      await pause(RECONNECT_MILLISECONDS, undefined, { signal }).catch(() => undefined);
    }
  }

  const reading = keepReading();
  return {
    status: () => status,
    async close() {
      closing.abort();
      hangUp();
      await reading;
    },
  };
}
