import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { printerMechanism, type PrinterMechanism } from './printer-mechanism.ts';

export interface SocketPrinter extends PrinterMechanism {
  /** For `configure({ printer })`. */
  settings: { connection: 'tcp'; address: string; port: number };
  /** Also the way to end it. */
  unplug(): Promise<void>;
  plugIn(): Promise<void>;
}

/** A stand-in for a network printer, on a loopback port. */
export async function startSocketPrinter(): Promise<SocketPrinter> {
  const mechanism = printerMechanism();
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
    mechanism.attach(socket);
  });
  const address = '127.0.0.1';
  await once(server.listen(0, address), 'listening');
  const { port } = server.address() as AddressInfo;

  return Object.assign(mechanism, {
    settings: { connection: 'tcp' as const, address, port },
    async unplug() {
      if (!server.listening) return;
      server.close();
      for (const socket of sockets) socket.destroy();
      await once(server, 'close');
    },
    plugIn: async () => void (await once(server.listen(port, address), 'listening')),
  });
}
