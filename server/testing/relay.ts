import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** A cable to a test's database server, which the test can pull. */
export interface Relay {
  /** The database's address, through the relay. */
  address: string;
  cut(): void;
  mend(): void;
  /** Drops every connection, once, when a statement that holds this text is on its way. */
  dropAt(text: string): void;
}

export async function startRelay(database: string): Promise<Relay> {
  const url = new URL(database);
  const target = {
    host: url.hostname,
    port: Number(url.port || (url.protocol === 'mssql:' ? 1433 : 5432)),
  };
  const sockets = new Set<Socket>();
  let whole = true;
  let trap: string | undefined;
  const drop = (): void => sockets.forEach((socket) => socket.destroy());

  const server = createServer({ noDelay: true }, (near) => {
    if (!whole) return void near.destroy();
    const far = connect({ ...target, noDelay: true });
    for (const socket of [near, far]) {
      sockets.add(socket);
      socket.on('error', () => socket.destroy());
      socket.on('close', () => {
        sockets.delete(socket);
        near.destroy();
        far.destroy();
      });
    }
    far.pipe(near);
    near.on('data', (chunk: Buffer) => {
      if (trap && (chunk.includes(trap) || chunk.includes(Buffer.from(trap, 'utf16le')))) {
        trap = undefined;
        drop();
      } else far.write(chunk);
    });
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    drop();
    server.close();
  });

  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    address: url.href,
    cut() {
      whole = false;
      drop();
    },
    mend: () => void (whole = true),
    dropAt: (text) => void (trap = text),
  };
}
