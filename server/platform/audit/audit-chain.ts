import { t } from '#shared/texts/index.ts';
import type { Chain } from '../seals/chain.ts';

export const auditChain: Chain = {
  name: 'audit',
  table: 'auditEvents',
  format: 1,
  async contents(db, ids) {
    const rows = await db.selectFrom('auditEvents').selectAll().where('id', 'in', ids).execute();
    return rows.map((row) => ({
      id: row.id,
      label: t('audit.row', { at: row.at, label: row.label }),
      values: [
        row.at,
        row.day,
        row.userId,
        row.userName,
        row.place,
        row.kind,
        row.recordId,
        row.label,
        row.action,
        row.oldValues,
        row.newValues,
      ],
    }));
  },
};
