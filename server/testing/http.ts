import { onTestFinished } from 'vitest';
import { appRouter } from '#modules/registry.ts';
import { listen } from '#platform/http/server.ts';
import type { Platform } from '#platform/platform.ts';
import type { Problem } from '#shared/rpc-errors.ts';
import { PASSWORD } from './office.ts';

/** Calls the server as another system would: plain HTTP and JSON, with a bearer token. */
export interface HttpCaller {
  fetch(path: string, init?: RequestInit): Promise<Response>;
  /** The procedure's answer. A refusal rejects, in a form that `toBeRefusal` knows. */
  call(path: string, input?: unknown): Promise<unknown>;
  /** The status and the id of the first problem: `403 access.forbidden`. */
  refusalOf(path: string, input?: unknown): Promise<string>;
}

export interface Http {
  url: string;
  as(token?: string): HttpCaller;
  signIn(login: string, more?: object): Promise<HttpCaller>;
}

interface Answer {
  result?: { data: unknown };
  error?: { message: string; data: { problems: Problem[] } };
}

export async function openHttp(platform: Platform): Promise<Http> {
  const server = await listen(platform, appRouter, { host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());

  function as(token?: string): HttpCaller {
    const send: HttpCaller['fetch'] = (path, init) => {
      const headers = new Headers(init?.headers);
      if (token) headers.set('authorization', `Bearer ${token}`);
      return fetch(server.url + path, { ...init, headers });
    };
    async function post(path: string, input: unknown): Promise<Answer & { status: number }> {
      const response = await send(`/trpc/${path}`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(input) ?? '',
      });
      return { status: response.status, ...((await response.json()) as Answer) };
    }
    return {
      fetch: send,
      async call(path, input) {
        const { result, error } = await post(path, input);
        if (!result) throw Object.assign(new Error(error?.message), { data: error?.data });
        return result.data;
      },
      async refusalOf(path, input) {
        const { status, error } = await post(path, input);
        return `${status} ${error?.data.problems[0]?.id}`;
      },
    };
  }

  return {
    url: server.url,
    as,
    async signIn(login, more) {
      const session = await as().call('access.signIn', { login, password: PASSWORD, ...more });
      return as((session as { token: string }).token);
    },
  };
}
