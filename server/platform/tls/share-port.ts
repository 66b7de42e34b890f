import type { Socket } from 'node:net';
import { createServer, type TLSSocket } from 'node:tls';
import type { FastifyInstance } from 'fastify';
import { t } from '#shared/texts/index.ts';
import { isLoopback } from '#shared/workstation.ts';
import type { Platform } from '../platform.ts';
import { readTlsFile } from './certificate-file.ts';

const HANDSHAKE_BYTE = 0x16;
const GREETING_MILLISECONDS = 30_000;

/**
 * Makes the server's one port answer TLS as well as plain HTTP, by the first byte that a caller
 * sends. Each handshake uses the certificate that is on the disk then, so a new one needs no restart.
 */
export function answerTls(app: FastifyInstance, platform: Platform): void {
  const { server } = app;
  const httpListeners = server.listeners('connection') as ((socket: Socket) => void)[];
  const speakHttp = (socket: Socket): void => {
    for (const listener of httpListeners) listener.call(server, socket);
  };
  const tls = createServer(
    { handshakeTimeout: GREETING_MILLISECONDS, ALPNProtocols: ['http/1.1'] },
    speakHttp,
  );
  tls.on('tlsClientError', (_error, socket) => socket.destroy());

  let loaded = '';
  function loadCertificate(): void {
    try {
      const pem = readTlsFile(platform);
      if (pem !== loaded) tls.setSecureContext({ key: pem, cert: pem, minVersion: 'TLSv1.2' });
      loaded = pem;
    } catch (error) {
      platform.log.error({ err: error }, 'The certificate cannot be read; the last one stays');
    }
  }

  const sockets = new Set<Socket>();
  server.removeAllListeners('connection').on('connection', (socket: Socket) => {
    const drop = (): void => void socket.destroy();
    const silence = setTimeout(drop, GREETING_MILLISECONDS);
    sockets.add(socket);
    socket.on('error', drop).on('end', drop);
    socket.on('close', () => {
      sockets.delete(socket);
      clearTimeout(silence);
    });
    socket.once('data', (first: Buffer) => {
      clearTimeout(silence);
      socket.off('end', drop).pause().unshift(first);
      if (first[0] === HANDSHAKE_BYTE) {
        loadCertificate();
        tls.emit('connection', socket);
      } else {
        speakHttp(socket);
        socket.resume();
      }
    });
  });
  app.addHook('preClose', async () => {
    for (const socket of sockets) socket.destroy();
  });
}

/** Plain HTTP is for this machine. From any other, a page is redirected and the rest is refused. */
export function requireTlsFromNetwork(app: FastifyInstance): void {
  app.addHook('onRequest', (request, reply, next) => {
    const socket = request.socket as Partial<TLSSocket>;
    if (socket.encrypted || isLoopback(socket.remoteAddress ?? '')) return next();
    const host = URL.parse(`http://${request.host}`);
    if (request.method === 'GET' && host && request.url.startsWith('/'))
      void reply.redirect(`https://${host.hostname}:${host.port || 80}${request.url}`, 308);
    else
      void reply
        .code(426)
        .header('upgrade', 'TLS/1.2')
        .send({ message: t('tls.required') });
  });
}
