import type { TRPCClient } from '@trpc/client';
import type { AppRouter } from '#modules/registry.ts';
import { Refusal, refuse } from '#shared/refusal.ts';
import { WORKSTATION_HEADER } from '#shared/workstation.ts';
import type { Transport } from './http-transport.ts';
import { serverClient } from './server-client.ts';
import { isImpostor } from './trust.ts';

export interface Address {
  /** Servers of one institution. Any of them will do. */
  origins: string[];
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
  /** The server that answered last, or is to be tried next. */
  readonly origin: string | undefined;
  /** Set while the link is down because something else answers in the server's place. */
  readonly warning: string | null;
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
  let origin: string | undefined;
  let warning: string | null = null;

  const send: Link['send'] = async (path, request, { token, timeoutMilliseconds }) => {
    const address = addressOf();
    if (!address) throw refuse('station.not-enrolled');
    const headers = { ...request.headers };
    if (address.certificate) headers[WORKSTATION_HEADER] = address.certificate;
    if (token) headers.authorization = `Bearer ${token}`;

    // Every request is safe to repeat, so one that a dying server took may go to the next.
    const { origins } = address;
    const first = Math.max(0, origins.indexOf(origin ?? ''));
    const deadline = performance.now() + timeoutMilliseconds;
    for (let tried = 0; tried < origins.length && performance.now() < deadline; tried += 1) {
      const candidate = origins[(first + tried) % origins.length];
      const reply = await transport(`${candidate}${path}`, {
        ...request,
        headers,
        timeoutMilliseconds: Math.ceil(deadline - performance.now()),
      }).catch((error: unknown) => {
        if (isImpostor(error)) warning = error.message;
        return undefined;
      });
      // 502 to 504 come from a proxy without a server, or a server without its database.
      if (reply && reply.status < 502) {
        [online, origin, warning] = [true, candidate, null];
        return reply;
      }
      origin = origins[(first + tried + 1) % origins.length];
    }
    online = false;
    throw refuse('error.offline');
  };

  return {
    get online() {
      return online;
    },
    get origin() {
      return origin;
    },
    get warning() {
      return warning;
    },
    send,
    call: (options, run) =>
      run(
        serverClient(
          async (path, body) =>
            (
              await send(
                path,
                { method: 'POST', headers: { 'content-type': 'application/json' }, body },
                options,
              )
            ).body,
        ),
      ),
  };
}
