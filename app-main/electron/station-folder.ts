import { accessSync, chmodSync, constants, existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '#shared/refusal.ts';

/** The installers make it, and let the tills' users write in it. */
function machineFolder(): string {
  return process.platform === 'win32'
    ? join(process.env.ProgramData ?? 'C:\\ProgramData', 'Daftari', 'station')
    : '/var/lib/daftari-client';
}

/**
 * An installed client keeps one journal for the machine, whoever signs in to it. A user who already
 * has a till of her own keeps that one, since its journal may hold unsent receipts.
 */
export function stationFolder(
  { userData, installed }: { userData: string; installed: boolean },
  shared = machineFolder(),
): { folder: string; shared: boolean } {
  const own = join(userData, 'station');
  if (!installed || existsSync(join(own, 'station.sqlite'))) return { folder: own, shared: false };
  try {
    accessSync(shared, constants.R_OK | constants.W_OK);
  } catch {
    throw refuse('station.no-folder', { folder: shared });
  }
  return { folder: shared, shared: true };
}

/** SQLite makes its files writable by their owner alone. On Windows the folder's rights pass down. */
export function shareWithGroup(folder: string): void {
  for (const name of readdirSync(folder)) {
    const file = statSync(join(folder, name));
    if (file.isFile() && file.uid === process.getuid?.()) chmodSync(join(folder, name), 0o660);
  }
}
