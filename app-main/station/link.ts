import { createTRPCClient, httpLink, TRPCClientError, type TRPCClient } from '@trpc/client';
import type { AppRouter } from '#modules/registry.ts';
import { Refusal, refuse } from '#shared/refusal.ts';
import type { Problem } from '#shared/rpc-errors.ts';
import { WORKSTATION_HEADER } from '#shared/workstation.ts';
import type { Transport } from './http-transport.ts';

export interface Address {
  serverUrl: string;
  certificate?: string;
}

export interface CallOptions {
  token?: string;
  timeoutMilliseconds: number;
}

/** The station's way to the server. */
export interface Link {
  /** Whether the last call got an answer. */
  readonly online: boolean;
  /** Rejects with the server's refusal, or with `error.offline` when no answer comes. */
  call<Result>(
    options: CallOptions,
    run: (server: TRPCClient<AppRouter>) => Promise<Result>,
  ): Promise<Result>;
  send(
    path: string,
    request: { method: string; headers: Record<string, string>; body?: string },
    options: CallOptions,
  ): ReturnType<Transport>;
}

export function isOffline(error: unknown): boolean {
  return error instanceof Refusal && error.id === 'error.offline';
}

export function openLink(transport: Transport, addressOf: () => Address | undefined): Link {
  let online = false;

  const send: Link['send'] = async (path, request, { token, timeoutMilliseconds }) => {
    const address = addressOf();
    if (!address) throw refuse('station.not-enrolled');
    const headers = { ...request.headers };
    if (address.certificate) headers[WORKSTATION_HEADER] = address.certificate;
    if (token) headers.authorization = `Bearer ${token}`;
    const reply = await transport(`${address.serverUrl}${path}`, {
      ...request,
      headers,
      timeoutMilliseconds,
    }).catch(() => undefined);
    // 502 to 504 come from a proxy without a server, or a server without its database.
    if (!reply || reply.status >= 502) {
      online = false;
      throw refuse('error.offline');
    }
    online = true;
    return reply;
  };

  function clientFor(options: CallOptions): TRPCClient<AppRouter> {
    return createTRPCClient<AppRouter>({
      links: [
        httpLink({
          url: '/trpc',
          async fetch(url, init) {
            const { status, body } = await send(
              url as string,
              {
                method: init?.method ?? 'GET',
                headers: { 'content-type': 'application/json' },
                body: init?.body as string | undefined,
              },
              options,
            );
            return { ok: status < 400, json: async () => JSON.parse(body) as unknown };
          },
        }),
      ],
    });
  }

  return {
    get online() {
      return online;
    },
    send,
    async call(options, run) {
      try {
        return await run(clientFor(options));
      } catch (error) {
        if (!(error instanceof TRPCClientError)) throw error;
        if (error.cause instanceof Refusal) throw error.cause;
        const problem = (error.data as { problems?: Problem[] } | undefined)?.problems?.[0];
        throw problem
          ? refuse(problem.id, problem.values, problem.field)
          : refuse('station.not-daftari');
      }
    },
  };
}
