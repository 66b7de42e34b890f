import { use, useEffect, useEffectEvent, useState } from 'react';
import type { Scan } from '#shared/scans.ts';
import { t } from '#shared/texts/index.ts';
import { station } from './api.ts';
import { listenToKeyboard } from './keyboard-scans.ts';
import { announce } from './notices.ts';
import { SessionContext } from './session.ts';

interface Listener {
  mountOrder: number;
  hear(scan: Scan): void;
}

const RETRY_MILLISECONDS = 1000;

// A page has one keyboard and one station, so its components share one ear for each.
const listeners = new Set<Listener>();
let mounts = 0;
let polling = false;

function deliver(scan: Scan): void {
  [...listeners].sort((first, second) => second.mountOrder - first.mountOrder)[0]?.hear(scan);
}

async function pollStation(): Promise<void> {
  polling = true;
  let after: number | null = null;
  while (listeners.size > 0) {
    const answer: { cursor: number; scans: Scan[] } | undefined = await station.devices.nextScans
      .mutate({ after })
      // The screen's own calls report a station that is away. This one only has to try again.
      .catch(() => undefined);
    after = answer?.cursor ?? null;
    for (const scan of answer?.scans ?? []) setTimeout(() => deliver(scan));
    if (!answer) await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  }
  polling = false;
}

function listen(listener: Listener, hasStation: boolean): () => void {
  listeners.add(listener);
  if (hasStation && !polling) void pollStation();
  return () => void listeners.delete(listener);
}

/**
 * Called once, by the frame around every screen. It feeds `useScans` from the keyboard, and keeps a
 * swiped bank card out of the fields of screens that take no scans.
 */
export function useKeyboardReaders(): void {
  useEffect(() => {
    const takesScans = (): boolean => listeners.size > 0;
    return listenToKeyboard(
      (scan) => (takesScans() ? deliver(scan) : announce(t('devices.bank-card-ignored'))),
      takesScans,
    );
  }, []);
}

/**
 * Calls back for each scan or card read while the component is mounted and `enabled`. Of several
 * that listen, the one mounted last gets the scan. An RFID reader that types cannot be told from a
 * scanner, so its cards arrive as barcodes.
 */
export function useScans(onScan: (scan: Scan) => void, enabled = true): void {
  const hasStation = Boolean(use(SessionContext)?.workstation);
  const [mountOrder] = useState(() => ++mounts);
  const hear = useEffectEvent(onScan);
  useEffect(
    () => (enabled ? listen({ mountOrder, hear: (scan) => hear(scan) }, hasStation) : undefined),
    [enabled, hasStation, mountOrder],
  );
}
