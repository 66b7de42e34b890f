import { refuse } from '#shared/refusal.ts';
import { audit } from '../audit/audit.ts';
import { statement } from '../database/statement.ts';
import type { Db } from '../database/tables.ts';
import type { Work } from '../work.ts';

const selectSetting = statement((db, { name }: { name: string }) =>
  db.selectFrom('settings').select(['value', 'version']).where('name', '=', name),
);

export async function readSetting<Value extends object>(
  db: Db,
  name: string,
): Promise<{ value: Value; version: number } | undefined> {
  const [row] = (await selectSetting(db, { name })).rows;
  return row && { value: JSON.parse(row.value) as Value, version: row.version };
}

/** `version` is the one that the editor saw: 0 for a setting that was never saved. */
export async function writeSetting(
  work: Work,
  target: { name: string; label: string; version: number },
  after: object,
): Promise<void> {
  const { name, label, version } = target;
  const before = await readSetting(work.db, name);
  const value = JSON.stringify(after);
  if (before) {
    if (JSON.stringify(before.value) === value) return;
    const { numUpdatedRows } = await work.db
      .updateTable('settings')
      .set({ value, version: version + 1 })
      .where('name', '=', name)
      .where('version', '=', version)
      .executeTakeFirstOrThrow();
    if (numUpdatedRows === 0n) throw refuse('record.changed');
  } else {
    await work.db.insertInto('settings').values({ name, value, version: 1 }).execute();
  }
  await audit(work, {
    kind: 'settings',
    id: name,
    label,
    action: 'changed',
    before: before?.value,
    after,
  });
}
