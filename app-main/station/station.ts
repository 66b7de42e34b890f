import { mkdirSync } from 'node:fs';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import type { z } from 'zod';
import { openDevices, type Devices } from '#main/devices/index.ts';
import { systemClock, type Clock } from '#shared/dates.ts';
import { refuse } from '#shared/refusal.ts';
import { rendererFolder, webFile } from '#shared/web-files.ts';
import { allAddresses, changeAddresses, trustIn } from './addresses.ts';
import { forward } from './forward.ts';
import { httpTransport, type Transport } from './http-transport.ts';
import { enrol, loadIdentity, type enrolmentRequestSchema, type Identity } from './identity.ts';
import { openLink, type Link } from './link.ts';
import { followPreset, type Preset } from './preset.ts';
import { stationRouter } from './router.ts';
import { openSessions, type Sessions } from './sessions.ts';
import { openStore, plainKeyStore, type KeyStore, type Store } from './store.ts';
import { openCache, type Cache } from './till/cache.ts';
import { openJournal, type Journal } from './till/journal.ts';
import { startSync, type Sync } from './till/sync.ts';
import { openShiftOf, type Printout } from './till/till.ts';
import { trusting } from './trust.ts';
import type { ReadyUpdate } from './updates.ts';

const FIRST_SYNC_MILLISECONDS = 3000;

export interface StationOptions {
  folder: string;
  keys?: KeyStore;
  clock?: Clock;
  transport?: Transport;
  /** False leaves every exchange with the server to the caller, as a simulation needs. */
  automatic?: boolean;
}

export interface Station {
  /** The whole station: it serves the renderer, answers `station.*` and forwards the rest. */
  fetch(request: Request): Promise<Response>;
  store: Store;
  clock: Clock;
  link: Link;
  sessions: Sessions;
  devices: Devices;
  identity: Identity | undefined;
  journal: Journal | undefined;
  /** Where the journal ended when this process started. */
  seqAtStart: number;
  cache: Cache;
  sync: Sync;
  lastPrintout?: Pick<Printout, 'name' | 'slip'>;
  preset?: Preset;
  /** The host's updater sets these two. */
  update?: ReadyUpdate;
  updateTrouble?: string;
  changeAddresses(serverUrl: string): Promise<void>;
  enrol(request: z.output<typeof enrolmentRequestSchema>): Promise<void>;
  close(): Promise<void>;
}

export function openStation({
  folder,
  keys = plainKeyStore,
  clock = systemClock,
  transport = httpTransport,
  automatic = true,
}: StationOptions): Station {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const store = openStore(folder);
  const trusted = trusting(
    transport,
    trustIn(store, () => station.identity),
  );
  const link = openLink(trusted, () => {
    const origins = allAddresses(store);
    return origins.length > 0 ? { origins, certificate: station.identity?.certificate } : undefined;
  });

  const identity = loadIdentity(store, keys);
  const journal = identity && openJournal(store.file, identity);
  const station: Station = {
    store,
    clock,
    link,
    identity,
    journal,
    seqAtStart: journal?.head().seq ?? 0,
    cache: openCache(folder),
    sync: startSync(() => station, automatic),
    sessions: openSessions({
      store,
      link,
      clock,
      offlineDays: () => store.get('setup')?.offlineDays ?? 0,
    }),
    devices: openDevices({
      load: () => store.get('devices'),
      save: (settings) => store.set('devices', settings),
    }),
    fetch: (request) => answer(station, request),
    async enrol(request) {
      assertMayEnrol(station);
      await enrol(store, keys, transport, request);
      station.cache.clear();
      station.identity = loadIdentity(store, keys);
      station.journal = station.identity && openJournal(store.file, station.identity);
      station.seqAtStart = 0;
      await station.sync.within(FIRST_SYNC_MILLISECONDS);
    },
    async changeAddresses(serverUrl) {
      await changeAddresses(store, trusted, serverUrl);
      await station.sync.within(FIRST_SYNC_MILLISECONDS);
    },
    async close() {
      await station.preset?.stop();
      await station.sync.stop();
      await station.devices.close();
      station.cache.close();
      store.file.close();
    },
  };
  if (automatic) station.preset = followPreset(folder, station);
  return station;
}

/** A quarantined or revoked till gets a new identity once the server holds all that it has issued. */
function assertMayEnrol({ journal, store, sync }: Station): void {
  if (!journal) return;
  if (!store.get('quarantined') && !store.get('revoked')) throw refuse('station.already-enrolled');
  if (openShiftOf(journal) || sync.status().unsent > 0)
    throw refuse('till.unsent-before-enrolling');
}

async function answer(station: Station, request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  if (pathname === '/host.json') return Response.json({ host: 'station' });
  if (!pathname.startsWith('/trpc/')) return webFile(rendererFolder(), pathname);
  if (!pathname.startsWith('/trpc/station.')) return forward(station, request);
  return fetchRequestHandler({
    endpoint: '/trpc',
    req: request,
    router: stationRouter,
    allowBatching: false,
    allowMethodOverride: true,
    createContext: () => ({ station }),
    onError({ error, path }) {
      if (error.code === 'INTERNAL_SERVER_ERROR')
        console.error(`${path} failed:`, error.cause ?? error);
    },
  });
}
