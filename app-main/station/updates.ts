import { DAY_MILLISECONDS } from '#shared/dates.ts';
import { refuse } from '#shared/refusal.ts';
import type { Station } from './station.ts';
import { openShiftOf } from './till/till.ts';

/** A release that the host has downloaded and verified. */
export interface ReadyUpdate {
  version: string;
  /** Runs the installer and ends this process, or throws. */
  install(): void;
}

export function shiftIsOpen({ journal }: Station): boolean {
  return journal !== undefined && openShiftOf(journal) !== undefined;
}

/** The one way to a restart. Nothing can open a shift between the check and the installer. */
export function installUpdate(station: Station): void {
  const { update, store, clock } = station;
  if (!update) throw refuse('release.none-ready');
  if (shiftIsOpen(station)) throw refuse('release.shift-open');
  store.set('updateTried', { version: update.version, at: clock().toISOString() });
  update.install();
}

/**
 * Installs unasked only at the sign-in screen, where nobody's work is lost. An attempt that came to
 * nothing, such as one that nobody could authorise, waits a day: it must not keep the counter shut.
 */
export function installUpdateIfIdle(station: Station): void {
  const { update, store, clock, sessions } = station;
  if (!update || sessions.user() || shiftIsOpen(station)) return;
  const tried = store.get('updateTried');
  const lately =
    tried?.version === update.version &&
    Math.abs(clock().getTime() - Date.parse(tried.at)) < DAY_MILLISECONDS;
  if (!lately) installUpdate(station);
}
