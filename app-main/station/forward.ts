import { Refusal } from '#shared/refusal.ts';
import { problemsOf } from '#shared/rpc-errors.ts';
import { REQUEST_KEY_HEADER } from '#shared/workstation.ts';
import type { Station } from './station.ts';

const FORWARD_TIMEOUT_MILLISECONDS = 300_000;
const PROBE_TIMEOUT_MILLISECONDS = 2000;
/** The first answers with a token. The rest trust the workstation's certificate, whoever is at it. */
const STATION_ONLY = /^\/trpc\/(access\.signIn$|cashiering\.till\.)/;

/** Passes a procedure to the server with the user's token. */
export async function forward({ link, sessions }: Station, request: Request): Promise<Response> {
  const { pathname, search } = new URL(request.url);
  // The strict path keeps an encoded spelling from slipping past.
  if (!/^\/trpc\/[\w.]+$/.test(pathname) || STATION_ONLY.test(pathname))
    return new Response(null, { status: 404 });

  const headers: Record<string, string> = { 'content-type': 'application/json' };
  const requestKey = request.headers.get(REQUEST_KEY_HEADER);
  if (requestKey) headers[REQUEST_KEY_HEADER] = requestKey;
  try {
    // With the cable out, a connection hangs instead of failing, and a screen should not wait for it.
    if (!link.online)
      await link.send(
        '/health',
        { method: 'GET', headers: {} },
        { timeoutMilliseconds: PROBE_TIMEOUT_MILLISECONDS },
      );
    const token = await sessions.token();
    const body = request.method === 'POST' ? await request.text() : undefined;
    const reply = await link.send(
      pathname + search,
      { method: request.method, headers, body },
      { token, timeoutMilliseconds: FORWARD_TIMEOUT_MILLISECONDS },
    );
    if (reply.status === 401) sessions.expire(token);
    return new Response(reply.body, {
      status: reply.status,
      headers: { 'content-type': 'application/json', 'cache-control': 'no-store' },
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const data = { code: 'SERVICE_UNAVAILABLE', httpStatus: 503, problems: problemsOf(error) };
    return Response.json(
      { error: { code: -32603, message: error.message, data } },
      { status: 503 },
    );
  }
}
