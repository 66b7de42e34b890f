import { QueryClient } from '@tanstack/react-query';
import { createTRPCClient, httpLink, TRPCClientError } from '@trpc/client';
import type { inferRouterInputs, inferRouterOutputs } from '@trpc/server';
import { createTRPCOptionsProxy } from '@trpc/tanstack-react-query';
import type { StationRouter } from '#main/station/router.ts';
import type { AppRouter } from '#modules/registry.ts';
import { newId } from '#shared/ids.ts';
import { Refusal } from '#shared/refusal.ts';
import type { Problem } from '#shared/rpc-errors.ts';
import { t } from '#shared/texts/index.ts';
import { REQUEST_KEY_HEADER } from '#shared/workstation.ts';

export type Inputs = inferRouterInputs<AppRouter>;
export type Outputs = inferRouterOutputs<AppRouter>;
export type StationOutputs = inferRouterOutputs<StationRouter>['station'];

export const SESSION_QUERY = ['session'];

export const queryClient = new QueryClient({
  // The browser's idea of being online is about the internet. The station is on this machine.
  defaultOptions: {
    queries: { retry: false, refetchOnWindowFocus: false, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
});

/** Requests whose answer never came. Sent again, each keeps its key, and so takes effect once. */
const unanswered = new Map<string, string>();

async function send(url: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const identity = init?.method === 'POST' ? `${url as string} ${init.body as string}` : undefined;
  const headers = new Headers(init?.headers);
  if (identity) {
    const key = unanswered.get(identity) ?? newId();
    unanswered.set(identity, key);
    headers.set(REQUEST_KEY_HEADER, key);
  }
  const response = await fetch(url, { ...init, headers });
  if (identity && response.status < 500) unanswered.delete(identity);
  if (response.status === 401) void queryClient.invalidateQueries({ queryKey: SESSION_QUERY });
  return response;
}

const links = [httpLink({ url: '/trpc', fetch: (url, init) => send(url, init as RequestInit) })];

/** Calls: `server.students.admit.mutate(…)`. */
export const server = createTRPCClient<AppRouter>({ links });
/** Queries for screens: `useQuery(api.students.get.queryOptions(…))`. */
export const api = createTRPCOptionsProxy<AppRouter>({ client: server, queryClient });

const stationClient = createTRPCClient<StationRouter>({ links });
/** The same two for the workstation's own procedures, which work without the server. */
export const { station } = stationClient;
export const stationApi = createTRPCOptionsProxy<StationRouter>({
  client: stationClient,
  queryClient,
}).station;

/** Reloads whatever is on the screen, after a change. */
export function refreshAll(): void {
  void queryClient.invalidateQueries();
}

export function problemsIn(error: unknown): Problem[] {
  if (error instanceof Refusal) return [{ id: error.id, values: error.values, field: error.field }];
  if (!(error instanceof TRPCClientError)) {
    console.error(error);
    return [{ id: 'error.unexpected', values: {} }];
  }
  // An outage can come before the procedure is reached, and then has no tRPC envelope.
  const answer: unknown = error.data ?? error.meta?.responseJSON;
  const problems = (answer as { problems?: Problem[] } | undefined)?.problems;
  if (problems?.length) return problems;
  return [{ id: problems ? 'error.unexpected' : 'error.offline', values: {} }];
}

export function sentenceOf(error: unknown): string {
  return problemsIn(error)
    .map(({ id, values }) => t(id, values))
    .join(' ');
}
