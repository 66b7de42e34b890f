import { join } from 'node:path';
import { app, dialog, protocol } from 'electron';
import { openStation } from '#main/station/station.ts';
import { messageOf } from '#shared/refusal.ts';
import { systemKeyStore } from './key-store.ts';
import { openWindow, SCHEME } from './window.ts';

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);

async function start(): Promise<void> {
  await app.whenReady();
  const folder = app.commandLine.getSwitchValue('data') || join(app.getPath('userData'), 'station');
  const station = openStation({ folder, keys: systemKeyStore });
  protocol.handle(SCHEME, station.fetch);
  app.on('window-all-closed', () => void station.close().finally(() => app.quit()));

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
