import { queryClient, server, SESSION_QUERY, station, type Inputs } from '#kit/api.ts';
import type { SignedInUser } from '#shared/access.ts';
import type { Institution } from '#shared/institution.ts';

/** The same renderer is served by a workstation's station, and by the server to any browser. */
export interface Situation {
  host: 'station' | 'server';
  workstation: { code: string; name: string } | null;
  institution: Institution | null;
  user: SignedInUser | null;
  locked: boolean;
}

function hostOfPage(): Promise<Situation['host']> {
  return queryClient.fetchQuery({
    queryKey: ['host'],
    staleTime: 'static',
    queryFn: async () => ((await (await fetch('/host.json')).json()) as Situation).host,
  });
}

export async function loadSituation(): Promise<Situation> {
  const host = await hostOfPage();
  if (host === 'station') return { host, ...(await station.session.about.query()) };
  const [institution, session] = await Promise.all([
    server.institution.about.query(),
    server.access.session.query(),
  ]);
  return { host, workstation: null, institution, ...session };
}

export type SignInRequest = Omit<Inputs['access']['signIn'], 'browser'>;

/** Returns her recovery codes, if this sign-in set up her second factor. */
export async function signIn(typed: SignInRequest): Promise<string[] | undefined> {
  const request = { ...typed, browser: true };
  const { recoveryCodes } = await ((await hostOfPage()) === 'station'
    ? station.session.signIn.mutate(request)
    : server.access.signIn.mutate(request));
  // Nothing that the last user saw may show to this one.
  if (!request.unlock)
    queryClient.removeQueries({
      predicate: ({ queryKey }) => queryKey[0] !== SESSION_QUERY[0] && queryKey[0] !== 'host',
    });
  return recoveryCodes;
}

// A host that does not hear these two locks the session by its own clock, so a failure is safe.

export async function reportActivity(agoMilliseconds: number): Promise<void> {
  const host = (await hostOfPage()) === 'station' ? station.session : server.access;
  await host.touch.mutate({ agoMilliseconds }).catch(() => undefined);
}

export async function lockScreen(): Promise<void> {
  await queryClient.cancelQueries({ queryKey: SESSION_QUERY });
  noteLock(true);
  const host = (await hostOfPage()) === 'station' ? station.session : server.access;
  await host.lock.mutate().catch(() => undefined);
}

export function noteLock(locked: boolean): void {
  queryClient.setQueryData<Situation>(SESSION_QUERY, (known) => known && { ...known, locked });
}

export async function signOut(): Promise<void> {
  await ((await hostOfPage()) === 'station'
    ? station.session.signOut.mutate()
    : server.access.signOut.mutate());
  // A fresh page: the next user starts at her own desk, with nothing of this one's in memory.
  window.location.replace('/');
}
