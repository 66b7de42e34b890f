import type { PrintOutcome, Slip } from '#shared/till/slip.ts';

export interface DeviceSettingsStore {
  load(): unknown;
  save(settings: unknown): void;
}

export interface Devices {
  /** Never rejects, and never hangs for more than a few seconds. */
  print(slip: Slip, options?: { openDrawer?: boolean }): Promise<PrintOutcome>;
  close(): Promise<void>;
}

export function openDevices(_store: DeviceSettingsStore): Devices {
  return { print: async () => ({ status: 'no-printer' }), close: async () => {} };
}
