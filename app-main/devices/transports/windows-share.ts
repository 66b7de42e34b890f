import { writeFile } from 'node:fs/promises';
import { refuse } from '#shared/refusal.ts';
import { within, WRITE_TIMEOUT_MILLISECONDS, type Channel } from './channel.ts';

/** A computer and a share, with no path below it, so that it cannot name a file. */
const SHARE = /^\\\\[a-z\d][\w.-]*\\[\p{L}\p{N}][^\\/:*?"<>|]*$/iu;

export function assertShare(address: string): void {
  if (!SHARE.test(address)) throw refuse('devices.not-a-share', {}, 'address');
  if (process.platform !== 'win32') throw refuse('devices.share-needs-windows', {}, 'connection');
}

/** Windows spools each write to a shared printer as one raw job. */
export function openShare(address: string): Channel {
  assertShare(address);
  return {
    twoWay: false,
    write: (bytes) => within(WRITE_TIMEOUT_MILLISECONDS, writeFile(address, bytes)),
    close: async () => {},
  };
}
