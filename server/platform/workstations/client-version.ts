import { findRecord } from '../records.ts';
import type { WorkstationCaller } from '../rpc/procedures.ts';
import { transact } from '../work.ts';

/** Writes only when the workstation has something new to say. */
export async function noteClientVersion(
  caller: WorkstationCaller,
  clientVersion: string,
  updateTrouble: string | null,
): Promise<void> {
  const { id } = caller.workstation;
  const noted = await caller.platform.database.reader
    .selectFrom('workstationReleases')
    .select(['clientVersion', 'updateTrouble'])
    .where('id', '=', id)
    .executeTakeFirst();
  if (noted?.clientVersion === clientVersion && noted.updateTrouble === updateTrouble) return;
  await transact(caller, async (work) => {
    if (!(await findRecord(work, 'workstations', id))) return;
    await work.db.deleteFrom('workstationReleases').where('id', '=', id).execute();
    await work.db
      .insertInto('workstationReleases')
      .values({ id, clientVersion, updateTrouble })
      .execute();
  });
}
