import { assertEveryCampus } from '../access/scope.ts';
import { defineReport, when } from '../reports/report.ts';

export const auditTrail = defineReport({
  name: 'audit-trail',
  title: 'audit.trail',
  permission: 'audit.view',
  parameters: {
    from: { type: 'day', label: 'field.from', default: 'today' },
    to: { type: 'day', label: 'field.to', default: 'today' },
    user: { type: 'pick', label: 'record.user', lookup: 'users' },
  },
  columns: {
    at: { type: 'instant', label: 'field.time' },
    userName: { type: 'text', label: 'record.user', grow: 1 },
    place: { type: 'text', label: 'record.workstation' },
    kind: { type: 'choice', label: 'field.kind', labelPrefix: 'record.' },
    label: { type: 'text', label: 'audit.record', grow: 2 },
    action: { type: 'choice', label: 'audit.action', labelPrefix: 'action.' },
  },
  order: ['-at', '-id'],
  query(work, { from, to, user }) {
    assertEveryCampus(work);
    return work.db
      .selectFrom('auditEvents')
      .select(['id', 'at', 'userName', 'place', 'kind', 'label', 'action'])
      .where('day', '>=', from)
      .where('day', '<=', to)
      .where(when(user, 'userId'));
  },
});
