import { once } from 'node:events';
import { connect, isIP } from 'node:net';
import { refuse } from '#shared/refusal.ts';
import { within, WRITE_TIMEOUT_MILLISECONDS } from './channel.ts';
import type { Channel, ChannelListener } from './channel.ts';

const CONNECT_TIMEOUT_MILLISECONDS = 2000;

export function assertHost(address: string): void {
  if (!isIP(address) && !/^[a-z\d][\w.-]*$/i.test(address))
    throw refuse('devices.not-a-host', {}, 'address');
}

export async function openTcp(
  host: string,
  port: number,
  listener: ChannelListener,
): Promise<Channel> {
  const socket = connect({ host, port, noDelay: true });
  socket.on('data', listener.onData).on('error', listener.onLost).on('close', listener.onLost);
  try {
    await within(CONNECT_TIMEOUT_MILLISECONDS, once(socket, 'connect'));
  } catch (error) {
    socket.destroy();
    throw error;
  }
  return {
    twoWay: true,
    write: (bytes) =>
      within(
        WRITE_TIMEOUT_MILLISECONDS,
        new Promise((resolve, reject) => {
          socket.write(bytes, (error) => (error ? reject(error) : resolve()));
        }),
      ),
    async close() {
      // An orderly end: a reset would make the printer drop what it has not yet read.
      socket.end().unref();
      socket.setTimeout(WRITE_TIMEOUT_MILLISECONDS, () => socket.destroy());
    },
  };
}
