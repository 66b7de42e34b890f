import http, { type ClientRequest, type IncomingMessage } from 'node:http';
import https from 'node:https';
import updates from 'electron-updater';
import type { AppAdapter } from 'electron-updater/out/AppAdapter.js';
import { ElectronHttpExecutor } from 'electron-updater/out/electronHttpExecutor.js';
import { z } from 'zod';
import { PinnedAgent, type PinnedOptions } from '#main/station/pinned-agent.ts';
import type { Station } from '#main/station/station.ts';
import { installUpdateIfIdle } from '#main/station/updates.ts';
import { messageOf, refuse } from '#shared/refusal.ts';
import {
  installerName,
  RELEASES_PATH,
  releaseStatement,
  type ReleaseSystem,
} from '#shared/release.ts';
import { isCertifiedBy } from '#shared/server-proof.ts';
import { isSignedBy } from '#shared/signing.ts';

const LOOK_EVERY_MILLISECONDS = 60_000;
const FIRST_LOOK_MILLISECONDS = 3000;

const signedFeedSchema = z.object({
  version: z.string(),
  files: z.tuple([z.object({ url: z.string(), sha512: z.string() })]),
  institutionKey: z.base64url().length(43),
  signature: z.string(),
});

export interface UpdaterOptions {
  station: Station;
  system: ReleaseSystem;
  /** Ends the client, once the installer has started. */
  quit(): void;
  /** Without it, electron-updater asks Electron. */
  app?: AppAdapter;
}

/** Chromium's network stack knows nothing of the station's pins, so the updater uses Node's. */
class PinnedExecutor extends ElectronHttpExecutor {
  readonly agent = new PinnedAgent();
  pin = '';

  override createRequest(
    options: https.RequestOptions,
    answer: (response: IncomingMessage) => void,
  ): never {
    const pinned: PinnedOptions = { ...options, agent: this.agent, pin: this.pin };
    const request: ClientRequest =
      options.protocol === 'https:' ? https.request(pinned, answer) : http.request(options, answer);
    // The base class declares Electron's request, and uses only what Node's has too.
    return request as never;
  }
}

/** Returns the function that looks for a release, downloads it, and installs it if the till is idle. */
export function updateLooker({ station, system, quit, app }: UpdaterOptions): () => Promise<void> {
  const executor = new PinnedExecutor();
  const updater = new (system === 'windows' ? updates.NsisUpdater : updates.DebUpdater)(null, app);
  Object.assign(updater, { httpExecutor: executor });
  updater.logger = null;
  // It adds a listener to the socket for each request, and never takes one off.
  updater.requestHeaders = { connection: 'close' };
  updater.autoDownload = false;
  updater.autoInstallOnAppQuit = false;
  updater.disableWebInstaller = true;
  updater.disableDifferentialDownload = true;

  function install(): void {
    if (!updater.install(true, true)) throw refuse('release.not-installed');
    quit();
  }

  async function look(origin: string, certificate: string): Promise<void> {
    executor.pin = station.store.get('pins')?.[origin] ?? '';
    updater.setFeedURL({ provider: 'generic', url: origin + RELEASES_PATH });
    const result = await updater.checkForUpdates().catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_UPDATER_CHANNEL_FILE_NOT_FOUND') throw error;
    });
    const earlier = station.update;
    station.update = undefined;
    if (!result?.isUpdateAvailable) return;

    const { version } = result.updateInfo;
    if (!isSignedRelease(result.updateInfo, system, certificate))
      throw refuse('release.unsigned', { version });
    if (earlier?.version === version) station.update = earlier;
    // It refuses a file whose SHA-512 is not the feed's, which is the one that was signed.
    await updater.downloadUpdate();
    station.update = { version, install };
    installUpdateIfIdle(station);
  }

  return async () => {
    const { link, identity } = station;
    if (!identity || !link.online || !link.origin) return;
    try {
      await look(link.origin, identity.certificate);
      station.updateTrouble = undefined;
    } catch (error) {
      station.update = undefined;
      station.updateTrouble = messageOf(error).split('\n')[0]?.slice(0, 200);
    }
  };
}

/** Returns the function that stops it. */
export function watchForUpdates(options: UpdaterOptions): () => void {
  const look = updateLooker(options);
  let stopped = false;
  const again = (milliseconds: number): void =>
    void setTimeout(async () => {
      if (stopped) return;
      await look();
      again(LOOK_EVERY_MILLISECONDS);
    }, milliseconds).unref();
  again(FIRST_LOOK_MILLISECONDS);
  return () => void (stopped = true);
}

/** The pinned key is the one that certified this workstation when it enrolled. */
function isSignedRelease(info: unknown, system: ReleaseSystem, certificate: string): boolean {
  const feed = signedFeedSchema.safeParse(info).data;
  if (!feed) return false;
  const [{ url, sha512 }] = feed.files;
  return (
    url === installerName(system, feed.version) &&
    isCertifiedBy(feed.institutionKey, certificate) &&
    isSignedBy(feed.institutionKey, releaseStatement(url, sha512), feed.signature)
  );
}
