import type { Scan } from '#shared/scans.ts';

/** Calls back for each scan or card read while the component is mounted and `enabled`. */
export function useScans(_onScan: (scan: Scan) => void, _enabled = true): void {}
