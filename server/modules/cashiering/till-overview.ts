import { sql } from 'kysely';
import { inScope } from '#platform/access/scope.ts';
import type { Work } from '#platform/work.ts';
import type { Instant } from '#shared/dates.ts';
import type { Money } from '#shared/money.ts';
import { CLOCK_TOLERANCE_SECONDS } from '#shared/till/setup.ts';

const SILENT_AFTER_MILLISECONDS = 60_000;

export interface TillOverview {
  id: string;
  code: string;
  name: string;
  state: 'online' | 'silent' | 'quarantined' | 'revoked';
  lastContactAt: Instant | null;
  /** As the till reported at its last contact. */
  unsent: number;
  clockIsWrong: boolean;
  exceptions: number;
  takenToday: Money;
  shiftId: string | null;
  cashierName: string | null;
}

export async function tillOverview(work: Work): Promise<TillOverview[]> {
  const tills = await work.db
    .selectFrom('workstations')
    .leftJoin('tills', 'tills.id', 'workstations.id')
    .leftJoin('revocations', 'revocations.id', 'workstations.id')
    .select([
      'workstations.id',
      'code',
      'name',
      'lastContactAt',
      'unsent',
      'clockErrorSeconds',
      'quarantined',
      'revokedAt',
      sql<number>`(select count(*) from till_exceptions as e where e.workstation_id = workstations.id and e.resolved_at is null)`.as(
        'exceptions',
      ),
      sql<Money>`(select coalesce(sum(r.amount), 0) from receipts as r join shifts as s on s.id = r.shift_id where r.date = ${work.today} and r.status <> 'cancelled' and s.workstation_id = workstations.id)`.as(
        'takenToday',
      ),
    ])
    .where(inScope(work, 'campusId'))
    .orderBy('code')
    .execute();
  const open = await work.db
    .selectFrom('shifts')
    .select(['id', 'workstationId', 'cashierName'])
    .where('status', '=', 'open')
    .execute();

  return tills.map(({ clockErrorSeconds, quarantined, revokedAt, unsent, ...till }) => {
    const shift = open.find(({ workstationId }) => workstationId === till.id);
    const heard =
      till.lastContactAt !== null &&
      Date.parse(work.now) - Date.parse(till.lastContactAt) < SILENT_AFTER_MILLISECONDS;
    return {
      ...till,
      state: revokedAt ? 'revoked' : quarantined ? 'quarantined' : heard ? 'online' : 'silent',
      unsent: unsent ?? 0,
      clockIsWrong: Math.abs(clockErrorSeconds ?? 0) > CLOCK_TOLERANCE_SECONDS,
      shiftId: shift?.id ?? null,
      cashierName: shift?.cashierName ?? null,
    };
  });
}
