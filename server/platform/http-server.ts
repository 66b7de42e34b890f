import type { AnyRouter } from '@trpc/server';
import { fastifyRequestHandler } from '@trpc/server/adapters/fastify';
import Fastify, { type FastifyReply, type FastifyRequest } from 'fastify';
import { t } from '#shared/texts/index.ts';
import { rendererFolder, webFile } from '#shared/web-files.ts';
import { REQUEST_KEY_HEADER, WORKSTATION_HEADER } from '#shared/workstation.ts';
import { SESSION_SECONDS, userOfToken } from './access/sessions.ts';
import type { Platform } from './platform.ts';
import type { Context } from './rpc/context.ts';
import { certificateReader } from './workstations/certificate.ts';

const SESSION_COOKIE = 'daftari_session';
/** A 50 MB file in base64, with room to spare. */
const MAX_BODY_BYTES = 72 * 1024 * 1024;
const MAX_ANONYMOUS_BODY_BYTES = 64 * 1024;

export interface Listening {
  url: string;
  close(): Promise<void>;
}

export async function listen(
  platform: Platform,
  router: AnyRouter,
  at: { host: string; port: number },
): Promise<Listening> {
  const app = Fastify({ bodyLimit: MAX_BODY_BYTES, forceCloseConnections: true });
  const contextOf = contextMaker(platform);
  const contexts = new WeakMap<FastifyRequest, Context>();

  // JSON alone is accepted: another site's form cannot send it with the user's cookie.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', { parseAs: 'string' }, (_request, body, done) =>
    done(null, body),
  );
  app.setErrorHandler((error, _request, reply) => {
    const status = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 503;
    if (status >= 500) platform.log.error({ err: error }, 'A request failed');
    return reply
      .code(status)
      .send({ message: t(status >= 500 ? 'error.unexpected' : 'input.invalid') });
  });

  app.route<{ Params: { path: string } }>({
    method: ['GET', 'POST'],
    url: '/trpc/:path',
    async onRequest(request, reply) {
      const context = await contextOf(request, reply);
      const size =
        request.method === 'GET' ? 0 : Number(request.headers['content-length'] ?? Infinity);
      if (!context.user && !context.workstation && size > MAX_ANONYMOUS_BODY_BYTES)
        return reply.code(401).send({ message: t('access.signed-out') });
      contexts.set(request, context);
    },
    handler: (req, res) =>
      fastifyRequestHandler({
        router,
        req,
        res: res.header('cache-control', 'no-store'),
        path: req.params.path,
        allowBatching: false,
        allowMethodOverride: true,
        createContext: () => contexts.get(req),
        onError({ error, path }) {
          if (error.code === 'INTERNAL_SERVER_ERROR')
            platform.log.error({ err: error.cause ?? error, path }, 'A procedure failed');
        },
      }),
  });

  app.get('/health', async () => {
    await platform.database.reader.selectFrom('migrations').select('name').limit(1).execute();
    return { status: 'ok' };
  });
  app.get('/host.json', async () => ({ host: 'server' }));
  app.get('/*', (request) =>
    webFile(rendererFolder(), new URL(request.url, 'http://host').pathname),
  );

  await app.listen(at);
  const address = app.server.address();
  const port = typeof address === 'object' && address ? address.port : at.port;
  return {
    url: `http://${at.host.includes(':') ? `[${at.host}]` : at.host}:${port}`,
    close: () => app.close(),
  };
}

function contextMaker(
  platform: Platform,
): (request: FastifyRequest, reply: FastifyReply) => Promise<Context> {
  const readCertificate = certificateReader(platform);
  return async (request, reply) => {
    const header = (name: string): string | undefined => [request.headers[name]].flat()[0];
    const token =
      /^Bearer (\S+)$/.exec(header('authorization') ?? '')?.[1] ??
      new RegExp(`(?:^|; )${SESSION_COOKIE}=([\\w-]+)`).exec(header('cookie') ?? '')?.[1];
    const certificate = header(WORKSTATION_HEADER);
    const workstation = certificate ? readCertificate(certificate) : undefined;
    return {
      platform,
      token,
      workstation,
      user: token ? await userOfToken(platform, token) : undefined,
      place: workstation?.code ?? request.ip,
      requestKey: header(REQUEST_KEY_HEADER),
      setSessionCookie: (value) =>
        void reply.header(
          'set-cookie',
          `${SESSION_COOKIE}=${value ?? ''}; Path=/; HttpOnly; SameSite=Strict; Max-Age=${value ? SESSION_SECONDS : 0}`,
        ),
    };
  };
}
