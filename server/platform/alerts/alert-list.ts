import { assertEveryCampus } from '../access/scope.ts';
import { audit } from '../audit/audit.ts';
import { countRows } from '../database/queries.ts';
import type { Db } from '../database/tables.ts';
import { getRecord } from '../records.ts';
import { defineReport } from '../reports/report.ts';
import type { Work } from '../work.ts';
import { closeAlert } from './alerts.ts';

export const alertsReport = defineReport({
  name: 'alerts',
  title: 'alerts.title',
  permission: 'operations.manage',
  parameters: { closed: { type: 'flag', label: 'alerts.show-closed' } },
  columns: {
    lastRaisedAt: { type: 'instant', label: 'field.time' },
    message: { type: 'text', label: 'record.alert', grow: 4 },
    times: { type: 'integer', label: 'alerts.times', width: 80 },
    closedAt: { type: 'instant', label: 'alerts.closed' },
    closedBy: { type: 'text', label: 'alerts.closed-by', width: 140 },
  },
  order: ['-lastRaisedAt', '-id'],
  empty: 'alerts.none',
  query(work, { closed }) {
    assertEveryCampus(work);
    return work.db
      .selectFrom('alerts')
      .select(['id', 'lastRaisedAt', 'times', 'closedAt', 'closedBy'])
      .select(({ fn }) => fn.coalesce('message', 'textKey').as('message'))
      .$if(!closed, (query) => query.where('openTopic', 'is not', null));
  },
});

export async function countOpenAlerts(db: Db): Promise<number> {
  const { counted } = await db
    .selectFrom('alerts')
    .select(countRows().as('counted'))
    .where('openTopic', 'is not', null)
    .executeTakeFirstOrThrow();
  return counted;
}

export async function dismissAlert(work: Work, { id }: { id: string }): Promise<void> {
  assertEveryCampus(work);
  const { openTopic, message } = await getRecord(work, 'alerts', id);
  if (!openTopic) return;
  await closeAlert(work, openTopic);
  await audit(work, { kind: 'alert', id, label: message ?? openTopic, action: 'seen-to' });
}
