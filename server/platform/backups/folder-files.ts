import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  BACKUPS_FOLDER,
  CONFIG_FILE,
  LOGS_FOLDER,
  SQLITE_FILE,
  writeDurably,
} from '../data-folder.ts';
import { isArchive } from './archive.ts';
import type { Manifest } from './contents.ts';

/** The address of the database is left out, so that a restored copy never joins the original. */
const LEFT_OUT = [CONFIG_FILE, BACKUPS_FOLDER, LOGS_FOLDER, 'releases', 'lost+found'];
const MAX_FILE_BYTES = 1024 * 1024;
/** A till must never be put back to an earlier state. */
const WORKSTATION_FILE = 'station.sqlite';

/** The keys, certificates and chain heads of a data folder, and the names of files too big to be any. */
export async function readFolderFiles(
  folder: string,
): Promise<{ files: Manifest['files']; skipped: string[] }> {
  const files: Manifest['files'] = [];
  const skipped: string[] = [];
  async function walk(prefix: string): Promise<void> {
    for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      const full = join(folder, path);
      if (LEFT_OUT.includes(path) || path.startsWith(SQLITE_FILE) || path.endsWith('.tmp'))
        continue;
      if (entry.isDirectory()) {
        if (!existsSync(join(full, WORKSTATION_FILE))) await walk(`${path}/`);
        continue;
      }
      const stats = statSync(full, { throwIfNoEntry: false });
      if (!stats?.isFile() || (await isArchive(full))) continue;
      if (stats.size > MAX_FILE_BYTES || /[\\:]/.test(path)) skipped.push(path);
      else files.push({ path, base64: readFileSync(full, 'base64') });
    }
  }
  await walk('');
  return { files, skipped };
}

export function writeFolderFiles(folder: string, files: Manifest['files']): void {
  for (const { path, base64 } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true, mode: 0o700 });
    writeDurably(join(folder, path), Buffer.from(base64, 'base64'));
  }
}
