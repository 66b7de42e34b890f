import { app, dialog, protocol } from 'electron';
import { openStation } from '#main/station/station.ts';
import { plainKeyStore } from '#main/station/store.ts';
import { messageOf } from '#shared/refusal.ts';
import { systemKeyStore } from './key-store.ts';
import { shareWithGroup, stationFolder } from './station-folder.ts';
import { watchForUpdates } from './updater.ts';
import { openWindow, SCHEME } from './window.ts';

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);

async function start(): Promise<void> {
  await app.whenReady();
  const given = app.commandLine.getSwitchValue('data');
  const { folder, shared } = given
    ? { folder: given, shared: false }
    : stationFolder({ userData: app.getPath('userData'), installed: app.isPackaged });
  // The system's key store is each user's own, and would lock the next one out of a shared till.
  const station = openStation({ folder, keys: shared ? plainKeyStore : systemKeyStore });
  if (shared) shareWithGroup(folder);
  protocol.handle(SCHEME, station.fetch);

  const quit = (): void => {
    stopUpdates?.();
    void station.close().finally(() => app.quit());
  };
  const system = process.platform === 'win32' ? 'windows' : 'linux';
  const stopUpdates = app.isPackaged ? watchForUpdates({ station, system, quit }) : undefined;
  app.on('window-all-closed', quit);

  const window = await openWindow();
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

// Not awaited at the top level: Electron becomes ready only after this module has finished loading.
if (app.requestSingleInstanceLock()) {
  start().catch((error: unknown) => {
    dialog.showErrorBox(app.name, messageOf(error));
    app.exit(1);
  });
} else {
  app.quit();
}
