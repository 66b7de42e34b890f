import { sql } from 'kysely';
import { inScope } from '../access/scope.ts';
import { defineReport } from '../reports/report.ts';

const SILENT_AFTER_MILLISECONDS = 60_000;

export const workstationList = defineReport({
  name: 'workstations',
  title: 'admin.workstations',
  description: 'workstation.list-about',
  permission: 'workstations.manage',
  parameters: {},
  columns: {
    code: { type: 'text', label: 'field.code', width: 90 },
    name: { type: 'text', label: 'field.name', grow: 1 },
    campus: { type: 'text', label: 'record.campus', grow: 1 },
    enrolledAt: { type: 'instant', label: 'admin.enrolled', width: 145 },
    state: { type: 'choice', label: 'workstation.state', labelPrefix: 'till-state.' },
    clientVersion: { type: 'text', label: 'release.version', width: 90 },
    lastContactAt: { type: 'instant', label: 'workstation.last-contact', width: 145 },
    unsent: { type: 'integer', label: 'workstation.unsent', total: true, width: 85 },
    updateTrouble: { type: 'text', label: 'workstation.update-trouble', grow: 1 },
  },
  order: ['code'],
  empty: 'admin.no-workstations',
  query(work) {
    const lately = new Date(Date.parse(work.now) - SILENT_AFTER_MILLISECONDS).toISOString();
    return work.db
      .selectFrom('workstations')
      .innerJoin('campuses', 'campuses.id', 'workstations.campusId')
      .leftJoin('tills', 'tills.id', 'workstations.id')
      .leftJoin('revocations', 'revocations.id', 'workstations.id')
      .leftJoin('workstationReleases', 'workstationReleases.id', 'workstations.id')
      .select([
        'workstations.id',
        'workstations.code',
        'workstations.name',
        'campuses.name as campus',
        'enrolledAt',
        'clientVersion',
        'lastContactAt',
        'unsent',
        'updateTrouble',
        'revokedAt',
        'reason',
        'holdAll',
        sql`case when revocations.id is not null then 'revoked' when tills.quarantined = 1 then 'quarantined' when tills.last_contact_at > ${lately} then 'online' else 'silent' end`.as(
          'state',
        ),
      ])
      .where(inScope(work, 'campusId'));
  },
});
