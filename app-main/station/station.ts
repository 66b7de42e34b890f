import { mkdirSync } from 'node:fs';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import type { z } from 'zod';
import { openDevices, type Devices } from '#main/devices/index.ts';
import { systemClock, type Clock } from '#shared/dates.ts';
import { rendererFolder, webFile } from '#shared/web-files.ts';
import { forward } from './forward.ts';
import { httpTransport, type Transport } from './http-transport.ts';
import { enrol, loadIdentity, type enrolmentRequestSchema, type Identity } from './identity.ts';
import { openLink, type Link } from './link.ts';
import { stationRouter } from './router.ts';
import { openSessions, type Sessions } from './sessions.ts';
import { openStore, plainKeyStore, type KeyStore, type Store } from './store.ts';

export interface StationOptions {
  folder: string;
  keys?: KeyStore;
  clock?: Clock;
  transport?: Transport;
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
  enrol(request: z.output<typeof enrolmentRequestSchema>): Promise<void>;
  close(): Promise<void>;
}

export function openStation({
  folder,
  keys = plainKeyStore,
  clock = systemClock,
  transport = httpTransport,
}: StationOptions): Station {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const store = openStore(folder);
  const link = openLink(transport, () => {
    const serverUrl = store.get('serverUrl');
    return serverUrl ? { serverUrl, certificate: station.identity?.certificate } : undefined;
  });

  const station: Station = {
    store,
    clock,
    link,
    identity: loadIdentity(store, keys),
    sessions: openSessions({ store, link, clock, offlineDays: () => 7 }),
    devices: openDevices({
      load: () => store.get('devices'),
      save: (settings) => store.set('devices', settings),
    }),
    fetch: (request) => answer(station, request),
    async enrol(request) {
      await enrol(store, keys, transport, request);
      station.identity = loadIdentity(store, keys);
    },
    async close() {
      await station.devices.close();
      store.file.close();
    },
  };
  return station;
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
