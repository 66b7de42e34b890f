import {
  callTRPCProcedure,
  getTRPCErrorFromUnknown,
  getTRPCErrorShape,
  TRPCError,
  type AnyRouter,
} from '@trpc/server';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { refuse } from '#shared/refusal.ts';
import type { Context } from '../rpc/context.ts';

type Request = FastifyRequest<{ Params: { path: string } }>;

/**
 * Answers one call in tRPC's HTTP format. tRPC's own adapter also batches and streams, which
 * nothing here does, and its web requests and streams cost as much as a small procedure.
 */
export async function answerProcedure(
  router: AnyRouter,
  context: Context,
  { request, reply, admit }: { request: Request; reply: FastifyReply; admit(): Promise<void> },
): Promise<string> {
  const { path } = request.params;
  // A query may come by POST, for a long input. A mutation never comes by GET, which a link can send.
  const posted = request.method === 'POST';
  const type = posted ? 'mutation' : 'query';
  reply.header('cache-control', 'no-store').type('application/json');
  try {
    await admit();
    const data: unknown = await callTRPCProcedure({
      router,
      path,
      type,
      ctx: context,
      allowMethodOverride: posted,
      getRawInput: async () => inputOf(request),
      signal: undefined,
      batchIndex: 0,
    });
    return JSON.stringify({ result: { data } });
  } catch (cause) {
    const error = getTRPCErrorFromUnknown(cause);
    if (error.code === 'INTERNAL_SERVER_ERROR')
      context.platform.log.error({ err: error.cause ?? error, path }, 'A procedure failed');
    const shape = getTRPCErrorShape({
      config: router._def._config,
      error,
      type,
      path,
      input: undefined,
      ctx: context,
    });
    reply.code(shape.data.httpStatus);
    return JSON.stringify({ error: shape });
  }
}

function inputOf({ method, body, query }: Request): unknown {
  const written = method === 'POST' ? body : (query as { input?: unknown }).input;
  if (written === undefined || written === '') return undefined;
  try {
    return JSON.parse(written as string);
  } catch {
    // The parser's own message quotes the input, which may hold a password.
    throw new TRPCError({ code: 'BAD_REQUEST', cause: refuse('input.invalid') });
  }
}
