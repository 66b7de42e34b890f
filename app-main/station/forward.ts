import { Refusal, refuse } from '#shared/refusal.ts';
import { problemsOf } from '#shared/rpc-errors.ts';
import { REQUEST_KEY_HEADER } from '#shared/workstation.ts';
import type { Station } from './station.ts';

const FORWARD_TIMEOUT_MILLISECONDS = 300_000;
const PROBE_TIMEOUT_MILLISECONDS = 2000;
/** Signing in answers with a token. The rest trust the workstation's certificate, whoever is at it. */
const STATION_ONLY = /^\/trpc\/(access\.(signIn|witness|reportOfflineLocks)$|cashiering\.till\.)/;

/** Passes a procedure to the server with the user's token. */
export async function forward({ link, sessions }: Station, request: Request): Promise<Response> {
  const { pathname, search } = new URL(request.url);
  // The strict path keeps an encoded spelling from slipping past.
  if (!/^\/trpc\/[\w.]+$/.test(pathname) || STATION_ONLY.test(pathname))
    return new Response(null, { status: 404 });

  const headers: Record<string, string> = { 'content-type': 'application/json' };
  const requestKey = request.headers.get(REQUEST_KEY_HEADER);
  if (requestKey) headers[REQUEST_KEY_HEADER] = requestKey;
  if (sessions.locked()) return refusalAs(401, refuse('access.screen-locked'));
  try {
    // With the cable out, a connection hangs instead of failing, and a screen should not wait for it.
    if (!link.online)
      await link.send(
        '/health',
        { method: 'GET', headers: {} },
        { timeoutMilliseconds: PROBE_TIMEOUT_MILLISECONDS },
      );
    const token = await sessions.token();
    // Fetching the token locks the screen when the server wants more than the password.
    if (sessions.locked()) return refusalAs(401, refuse('access.screen-locked'));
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
    return refusalAs(503, error);
  }
}

function refusalAs(status: 401 | 503, refusal: Refusal): Response {
  const code = status === 401 ? 'UNAUTHORIZED' : 'SERVICE_UNAVAILABLE';
  const data = { code, httpStatus: status, problems: problemsOf(refusal) };
  return Response.json({ error: { code: -32603, message: refusal.message, data } }, { status });
}
