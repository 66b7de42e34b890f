import type { Instant } from '#shared/dates.ts';
import manifest from '../../../package.json' with { type: 'json' };
import { forgetUser, knownUsers, updateKnownUser } from '../known-users.ts';
import type { Station } from '../station.ts';

const FETCH = { timeoutMilliseconds: 20_000 };

/** Fetches the settings and the standing of known users. Returns what is unposted, by shift. */
export async function refreshSetup({
  link,
  store,
  sessions,
  updateTrouble,
}: Station): Promise<Record<string, number>> {
  const known = knownUsers(store);
  const { setup, users, unposted, addresses } = await link.call(FETCH, (server) =>
    server.cashiering.till.setup.mutate({
      userIds: known.map(({ user }) => user.id),
      updateTrouble,
      version: manifest.version,
    }),
  );
  store.set('setup', setup);
  store.set('announced', addresses);

  for (const { user: remembered, passwordMark } of known) {
    const standing = users.find(({ id }) => id === remembered.id);
    if (!standing) continue;
    if (standing.user && standing.passwordMark === passwordMark)
      updateKnownUser(store, standing.user);
    else forgetUser(store, remembered.login, passwordMark);
    if (sessions.user()?.id === standing.id) sessions.refresh(standing.user ?? undefined);
  }
  return unposted;
}

export async function refreshPayers(
  { link, cache }: Station,
  serverClock: Instant,
  stopped: AbortSignal,
): Promise<void> {
  while (!stopped.aborted) {
    const changes = await link.call(FETCH, (server) =>
      server.cashiering.till.payers.mutate({ cursor: cache.get('cursor') ?? null }),
    );
    cache.apply(changes);
    if (!changes.more) return cache.set('freshAt', serverClock);
  }
}
