import { createTRPCClientProxy, type TRPCClient, type TRPCUntypedClient } from '@trpc/client';
import type { AppRouter } from '#modules/registry.ts';
import { jsonIn } from '#shared/json.ts';
import { refuse } from '#shared/refusal.ts';
import type { Problem } from '#shared/rpc-errors.ts';

/** Posts a body to a path, and gives the body of the answer. */
type Post = (path: string, body: string) => Promise<string>;

interface Answer {
  result?: { data?: unknown };
  error?: { data?: { problems?: Problem[] } };
}

/** The server's procedures, which reject with its refusals. Queries go by POST too. */
export function serverClient(post: Post): TRPCClient<AppRouter> {
  async function call(path: string, input: unknown): Promise<unknown> {
    const body = await post(`/trpc/${path}`, JSON.stringify(input) ?? '');
    const answer = jsonIn(body) as Answer | null | undefined;
    if (answer?.result) return answer.result.data;
    const problem = answer?.error?.data?.problems?.[0];
    throw problem
      ? refuse(problem.id, problem.values, problem.field)
      : refuse('station.not-daftari');
  }
  // tRPC's links and observables add nothing to one request, and a till makes one for each receipt.
  const calls: Pick<TRPCUntypedClient<AppRouter>, 'query' | 'mutation'> = {
    query: call,
    mutation: call,
  };
  return createTRPCClientProxy(calls as TRPCUntypedClient<AppRouter>);
}
