import { hostname } from 'node:os';
import { win32 } from 'node:path';
import { newId } from '#shared/ids.ts';
import { audit } from '../audit/audit.ts';
import type { RowOf } from '../records.ts';
import type { Work } from '../work.ts';

type Taken = Pick<RowOf<'backups'>, 'kind' | 'path' | 'takenAt'> &
  Partial<Pick<RowOf<'backups'>, 'host' | 'setNumber'>> & { bytes?: number };

/** Lists and audits a backup that has been written, and returns its id. */
export async function recordBackup(work: Work, { bytes, ...taken }: Taken): Promise<string> {
  const id = newId();
  const kilobytes = bytes === undefined ? null : Math.ceil(bytes / 1024);
  const host = taken.host ?? hostname();
  // It has replaced any earlier file of that name.
  await work.db
    .updateTable('backups')
    .set({ status: 'removed' })
    .where('host', '=', host)
    .where('path', '=', taken.path)
    .execute();
  await work.db
    .insertInto('backups')
    .values({ ...taken, host, id, kilobytes, status: 'kept' })
    .execute();
  // Windows' rule knows both kinds of slash, and SQL Server may be on either system.
  const label = win32.basename(taken.path);
  await audit(work, { kind: 'backup', id, label, action: 'created', after: { path: taken.path } });
  return id;
}
