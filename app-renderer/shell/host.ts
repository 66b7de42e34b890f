import { queryClient, server, SESSION_QUERY, station } from '#kit/api.ts';
import type { SignedInUser } from '#shared/access.ts';
import type { Institution } from '#shared/institution.ts';

/** The same renderer is served by a workstation's station, and by the server to any browser. */
export interface Situation {
  host: 'station' | 'server';
  workstation: { code: string; name: string } | null;
  institution: Institution | null;
  user: SignedInUser | null;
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
  const [institution, user] = await Promise.all([
    server.institution.about.query(),
    server.access.me.query(),
  ]);
  return { host, workstation: null, institution, user };
}

export async function signIn(credentials: { login: string; password: string }): Promise<void> {
  await ((await hostOfPage()) === 'station'
    ? station.session.signIn.mutate(credentials)
    : server.access.signIn.mutate(credentials));
  // Nothing that the last user saw may show to this one.
  queryClient.removeQueries({
    predicate: ({ queryKey }) => queryKey[0] !== SESSION_QUERY[0] && queryKey[0] !== 'host',
  });
}

export async function signOut(): Promise<void> {
  await ((await hostOfPage()) === 'station'
    ? station.session.signOut.mutate()
    : server.access.signOut.mutate());
  // A fresh page: the next user starts at her own desk, with nothing of this one's in memory.
  window.location.replace('/');
}
