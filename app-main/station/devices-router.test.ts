import { expect, onTestFinished, test } from 'vitest';
import { startSocketPrinter } from '#main/devices/testing/socket-printer.ts';
import { scratchFolder } from '#server/testing/scratch.ts';
import { rememberUser } from './known-users.ts';
import { stationRouter } from './router.ts';
import { openStation } from './station.ts';

// A station that has never met its server allows no days offline, so time stands still.
const clock = () => new Date('2026-03-02T08:00:00Z');

function procedures(station) {
  return stationRouter.createCaller({ station }).station.devices;
}

async function signInOffline(station, login, grants) {
  const user = { id: login, login, name: login, roles: [], grants };
  await rememberUser(station.store, { user, passwordMark: 'first' }, 'a password', station.clock());
  await station.sessions.signIn({ login, password: 'a password' });
}

test('an admin sets the printer, it outlasts a restart, and a cashier may only test it', async () => {
  const printer = await startSocketPrinter();
  onTestFinished(() => printer.unplug());
  const folder = scratchFolder();
  const before = openStation({ folder, clock });
  await signInOffline(before, 'admin', { 'workstations.manage': 'all' });
  await procedures(before).configure({ printer: printer.settings });
  await before.close();

  const station = openStation({ folder, clock });
  onTestFinished(() => station.close());
  const devices = procedures(station);
  await expect(devices.testDrawer()).rejects.toBeRefusal('access.signed-out');
  await expect(devices.nextScans({ after: null })).rejects.toBeRefusal('access.signed-out');

  await signInOffline(station, 'cashier', {});
  await expect(devices.configure({ printer: {} })).rejects.toBeRefusal('access.forbidden');
  expect((await devices.printTestPage()).outcome).toEqual({ status: 'printed' });
  expect((await printer.job(0)).text).toContain('Test page');

  await expect(devices.testDrawer()).rejects.toBeRefusal('access.forbidden');

  await signInOffline(station, 'admin', { 'workstations.manage': 'all' });
  await printer.unplug();
  await expect(devices.testDrawer()).rejects.toBeRefusal('devices.drawer-fault');
});
