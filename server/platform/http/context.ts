import type { FastifyReply, FastifyRequest } from 'fastify';
import { REQUEST_KEY_HEADER, WORKSTATION_HEADER } from '#shared/workstation.ts';
import { SESSION_SECONDS, userOfToken } from '../access/sessions.ts';
import type { Platform } from '../platform.ts';
import type { Context } from '../rpc/context.ts';
import { certificateReader } from '../workstations/certificate.ts';

const SESSION_COOKIE = 'daftari_session';

/** Returns the function that finds out who is behind a request. */
export function contextMaker(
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
