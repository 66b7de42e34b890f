import { openDevices, type DeviceChanges, type Devices } from '../index.ts';

/** The real devices layer, with its settings kept in memory. The caller closes it. */
export function openTestDevices(settings?: DeviceChanges): Devices {
  let stored: unknown = settings;
  return openDevices({ load: () => stored, save: (next) => (stored = next) });
}
