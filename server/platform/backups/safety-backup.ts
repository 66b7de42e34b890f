import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { BACKUPS_FOLDER } from '../data-folder.ts';
import type { Platform } from '../platform.ts';
import { backupsIn, nameFor } from './backup-files.ts';
import { savedPassphrase } from './settings.ts';
import { writeBackup } from './write-backup.ts';

const KEEP = 3;

/**
 * The backup that is taken into the data folder before an upgrade or a move. It reads no table by
 * today's shape, since the database may be an older release's.
 */
export async function safetyBackup(
  platform: Platform,
  before: 'upgrade' | 'move',
): Promise<{ file: string; passphrase: string | null }> {
  const folder = join(platform.dataFolder, BACKUPS_FOLDER);
  const prefix = `before-${before}`;
  const file = join(folder, nameFor(prefix, platform.clock()));
  const passphrase = await savedPassphrase(platform);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeBackup(platform, { file, passphrase });
  const others = (await backupsIn(folder, prefix)).filter((other) => other.file !== file);
  for (const old of others.slice(KEEP - 1)) await rm(old.file, { force: true });
  return { file, passphrase };
}
