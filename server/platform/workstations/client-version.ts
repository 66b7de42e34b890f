import { findRecord } from '../records.ts';
import type { WorkstationCaller } from '../rpc/procedures.ts';
import { transact } from '../work.ts';

/** Writes only when the workstation runs another release than it did. */
export async function noteClientVersion(
  caller: WorkstationCaller,
  clientVersion: string,
): Promise<void> {
  const { id } = caller.workstation;
  const noted = await caller.platform.database.reader
    .selectFrom('workstationReleases')
    .select('clientVersion')
    .where('id', '=', id)
    .executeTakeFirst();
  if (noted?.clientVersion === clientVersion) return;
  await transact(caller, async (work) => {
    if (!(await findRecord(work, 'workstations', id))) return;
    await work.db.deleteFrom('workstationReleases').where('id', '=', id).execute();
    await work.db.insertInto('workstationReleases').values({ id, clientVersion }).execute();
  });
}
