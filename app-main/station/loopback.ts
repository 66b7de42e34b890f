import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { hashOf } from '#shared/signing.ts';
import { t } from '#shared/texts/index.ts';
import type { Station } from './station.ts';

export interface Loopback {
  /** Holds the launch token. Opening it gives the browser its cookie. */
  launchUrl: string;
  close(): Promise<void>;
}

/**
 * Mounts the station for a browser on this machine. The launch token keeps out the machine's other
 * users, the Host check a rebound DNS name, and the Origin check other pages in the same browser.
 */
export async function serveOnLoopback(
  station: Pick<Station, 'fetch'>,
  wantedPort: number,
): Promise<Loopback> {
  const token = randomBytes(24).toString('base64url');
  const server = createServer();
  await once(server.listen(wantedPort, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  // Cookies ignore ports, so two stations on one machine need two names.
  const cookie = `daftari_launch_${port}`;
  const isToken = (given: string | null | undefined): boolean =>
    timingSafeEqual(Buffer.from(hashOf(given ?? '')), Buffer.from(hashOf(token)));

  async function guard(incoming: IncomingMessage): Promise<Response> {
    const { host = '', origin = `http://${host}` } = incoming.headers;
    const refused = new Response(t('station.launch-link'), { status: 403 });
    if (![`127.0.0.1:${port}`, `localhost:${port}`].includes(host) || origin !== `http://${host}`)
      return refused;
    const url = new URL(incoming.url ?? '/', origin);
    if (isToken(url.searchParams.get('launch'))) {
      return new Response(null, {
        status: 303,
        headers: {
          location: '/',
          'set-cookie': `${cookie}=${token}; Path=/; HttpOnly; SameSite=Strict`,
        },
      });
    }
    if (
      !isToken(new RegExp(`(?:^|; )${cookie}=([\\w-]+)`).exec(incoming.headers.cookie ?? '')?.[1])
    )
      return refused;

    const headers = Object.entries(incoming.headers).map(([name, value]): [string, string] => [
      name,
      String(value),
    ]);
    return station.fetch(
      new Request(url, {
        method: incoming.method,
        headers,
        body: incoming.method === 'POST' ? await buffer(incoming) : undefined,
      }),
    );
  }

  server.on('request', (incoming, outgoing) => {
    guard(incoming)
      .then(async (response) =>
        outgoing
          .writeHead(response.status, Object.fromEntries(response.headers))
          .end(await response.bytes()),
      )
      .catch((error: unknown) => {
        console.error('The station could not answer:', error);
        outgoing.destroy();
      });
  });

  return {
    launchUrl: `http://127.0.0.1:${port}/?launch=${token}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
