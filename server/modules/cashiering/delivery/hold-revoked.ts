import type { Flag } from '#platform/database/tables.ts';
import type { Work } from '#platform/work.ts';
import { holdEverythingFrom } from '#platform/workstations/revocation.ts';
import type { Instant } from '#shared/dates.ts';
import { readDocument } from './post-document.ts';

/** Both are null for a workstation in good standing. */
export interface Revocation {
  revokedAt: Instant | null;
  holdAll: Flag | null;
}

/**
 * Whether a document waits for a supervisor because its till was revoked before issuing it. A clock
 * that runs behind is allowed for. Once one document is late all that follow it are, whatever they say.
 */
export async function isHeldBack(
  work: Work,
  till: Revocation & { id: string },
  body: string,
  tillClock: Instant,
): Promise<boolean> {
  if (!till.revokedAt) return false;
  if (till.holdAll) return true;
  const behindMilliseconds = Math.max(0, Date.parse(work.now) - Date.parse(tillClock));
  const issued = Date.parse(readDocument(body)?.at ?? work.now) + behindMilliseconds;
  if (issued <= Date.parse(till.revokedAt)) return false;
  await holdEverythingFrom(work, till.id);
  return true;
}
